import { expect, test } from "vitest";
import { fit, lastPicture } from "../../testing/stages";
import { tableOf } from "../../testing/tables";

test("a wide table's picture keeps the one column that changes", async () => {
  const table = tableOf(Object.fromEntries(Array.from({ length: 200 }, (_, at) => [`c${at}`, [at]])));
  const picture = await lastPicture(
    await fit(table, { stage: "DropColumns", params: { inputCols: ["c199"] } }),
  );
  expect(picture.counts).toEqual({ stays: 199, goes: 1, renamed: 0 });
  expect(picture.columns.at(-1)).toMatchObject({ name: "c199", fate: "goes", cells: ["199"] });
});
