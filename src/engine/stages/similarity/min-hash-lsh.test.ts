import { expect, test } from "vitest";
import { unwatchedTask } from "../../task";
import { fit } from "../../testing/stages";
import { sparse, tableOf } from "../../testing/tables";

const minHash = { stage: "MinHashLSH", params: { inputCol: "v" } };

test("MinHash measures by Jaccard distance", async () => {
  const { last } = await fit(
    tableOf({
      v: [
        [1, 2, 3, 0],
        [0, 0, 0, 1],
        [0, 9, 9, 9],
      ].map(sparse),
    }),
    minHash,
  );
  const { nearest } = await last.stage.picture!(last, {}, unwatchedTask);
  expect(nearest.map(({ distance }) => distance)).toEqual([0.5, 1]);
});

test("MinHash names an empty row, and its fix for measurements runs", async () => {
  await expect(fit(tableOf({ v: [[1], [0]] }), minHash)).rejects.toThrow("all zeros in row 2");
  const table = tableOf({
    v: [
      [1, 2],
      [3, 4],
    ],
  });
  const [hint] = (await fit(table, minHash)).last.notices;
  expect((await fit(table, hint.fixes![0].replaceWith)).last.added[0].size).toBe(1);
});
