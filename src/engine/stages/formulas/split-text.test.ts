import { expect, test } from "vitest";
import { drop } from "../../testing/formulas";
import { fit } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";

test("SplitText finds the separator", async () => {
  const { output } = await drop("SplitText", tableOf({ name: ["AF3/theta", "T7/alpha"] }));
  expect([cellsOf(output, "name_1"), cellsOf(output, "name_2")]).toEqual([
    ["AF3", "T7"],
    ["theta", "alpha"],
  ]);
});

test("the last column takes what is left, and a piece that is not there is missing", async () => {
  const params = { inputCol: "t", separator: ".", outputCols: ["x", "y", "z"] };
  const { output, last } = await fit(tableOf({ t: ["a.b.c.d", "a. b", null] }), {
    stage: "SplitText",
    params,
  });
  expect(["x", "y", "z"].map((name) => cellsOf(output, name))).toEqual([
    ["a", "a", null],
    ["b", "b", null],
    ["c.d", null, null],
  ]);
  expect(last.notices[0].message).toContain("1 row has fewer than 3 pieces");
});
