import { expect, test } from "vitest";
import { fit } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";

test("two columns can swap names", async () => {
  const table = tableOf({ a: [1], b: [2] });
  const { output } = await fit(table, {
    stage: "RenameColumns",
    params: { inputCols: ["a", "b"], outputCols: ["b", "a"] },
  });
  expect(output.columns.map(({ name }) => name)).toEqual(["b", "a"]);
  expect(cellsOf(output, "a")).toEqual([2]);
});
