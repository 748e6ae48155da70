import { expect, test } from "vitest";
import { withTestRows } from "../../data/test-rows";
import { fit, lastPicture } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";

const sort = (...by) => ({ stage: "Sort", params: { by } });

test("later columns break ties, the rest keep their order, and missing values come last", async () => {
  const table = tableOf({
    id: [1, 2, 3, 4, 5, 6],
    t: ["a", null, "Z", "a", "a", "a"],
    n: [1, 9, 0, null, 2, 1],
  });
  const result = await fit(table, sort({ column: "t" }, { column: "n", order: "descending" }));
  expect(cellsOf(result.output, "id")).toEqual([3, 5, 1, 6, 4, 2]);
  expect((await lastPicture(result)).after.rows.map(({ number }) => number)).toEqual([3, 5, 1, 6, 4, 2]);
});

test("test rows keep their mark", async () => {
  const table = withTestRows(tableOf({ n: [3, 1, 2] }), Uint8Array.of(1, 0, 0));
  const { output } = await fit(table, sort({ column: "n" }));
  expect([...output.isTest!]).toEqual([0, 0, 1]);
  expect(cellsOf(output, "split")).toEqual(["train", "train", "test"]);
});
