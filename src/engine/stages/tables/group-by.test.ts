import { expect, test } from "vitest";
import { fit } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";

test("GroupBy keeps test rows apart, so a later fit never sees them", async () => {
  const table = {
    ...tableOf({ k: ["a", "a", "b", "a"], x: [1, 100, 4, 3] }),
    isTest: Uint8Array.of(0, 1, 0, 0),
  };
  const { output, last } = await fit(
    table,
    { stage: "GroupBy", params: { groupCols: ["k"], inputCols: ["x"] } },
    { stage: "MaxAbsScaler", params: { inputCols: ["x_Mean"] } },
  );
  expect(cellsOf(output, "x_Mean")).toEqual([2, 4, 100]);
  expect([...output.isTest]).toEqual([0, 0, 1]);
  expect(last.fitted.maxAbs).toEqual([4]);
});

test("sums and distinct counts leave out missing values", async () => {
  const table = tableOf({ g: ["a", "a", "a", "b"], x: [1, 2, null, null], t: ["p", "q", "p", null] });
  const params = { groupCols: ["g"], inputCols: ["x"], sum: true, distinctCols: ["t", "x"] };
  const { output } = await fit(table, { stage: "GroupBy", params });
  expect(["x_Sum", "t_Distinct", "x_Distinct"].map((name) => cellsOf(output, name))).toEqual([
    [3, null],
    [2, 0],
    [2, 0],
  ]);
});
