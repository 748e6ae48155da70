import { expect, test } from "vitest";
import { fit, lastPicture } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";

const table = tableOf({ v: [[1, 2], null, [3, 4]] });
const hint = (params) =>
  fit(table, { stage: "VectorSizeHint", params: { inputCol: "v", size: 2, ...params } });

test("a missing vector stops it, is skipped, or passes", async () => {
  await expect(hint({})).rejects.toThrow(/1 row has no “v” \(row 2\)/);
  const skipped = await hint({ handleInvalid: "skip" });
  expect(cellsOf(skipped.output, "v")).toEqual([
    [1, 2],
    [3, 4],
  ]);
  expect((await lastPicture(skipped)).causes).toEqual([{ label: "No vector", count: 1 }]);
  expect((await hint({ handleInvalid: "optimistic" })).output.rowCount).toBe(3);
});

test("another size is named, with the true one as a fix", async () => {
  await expect(hint({ size: 3 })).rejects.toMatchObject({
    message: expect.stringMatching(/2 slots, not 3/),
    fixes: [{ params: { size: 2 } }],
  });
});
