import { expect, test } from "vitest";
import { fit } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";

test("keeps the chosen columns, in the chosen order", async () => {
  const table = tableOf({ a: [1], b: [2], c: [3] });
  const { output } = await fit(table, { stage: "KeepColumns", params: { inputCols: ["c", "a"] } });
  expect(output.columns.map(({ name }) => name)).toEqual(["c", "a"]);
  expect(cellsOf(output, "c")).toEqual([3]);
});
