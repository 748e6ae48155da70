import { expect, test } from "vitest";
import { withTestRows } from "../../data/test-rows";
import { fit } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";

test("keeps the first of equal rows, and takes missing values as equal", async () => {
  const table = tableOf({ a: [7, null, 7, null, 8], n: [1, 2, 3, 4, 5] });
  const { output } = await fit(table, { stage: "DropDuplicates", params: { inputCols: ["a"] } });
  expect(cellsOf(output, "n")).toEqual([1, 2, 5]);
});

test("of copies in both training and test rows, the first training row stays", async () => {
  const table = withTestRows(
    tableOf({ a: [7, 8, 7, 7, 8], n: [1, 2, 3, 4, 5] }),
    Uint8Array.of(1, 1, 0, 0, 1),
  );
  const { output } = await fit(table, { stage: "DropDuplicates", params: { inputCols: ["a"] } });
  expect(cellsOf(output, "n")).toEqual([2, 3]);
});
