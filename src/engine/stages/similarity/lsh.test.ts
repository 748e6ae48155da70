import { expect, test } from "vitest";
import { unwatchedTask } from "../../task";
import { fit } from "../../testing/stages";
import { sparse, tableOf } from "../../testing/tables";

const minHash = { stage: "MinHashLSH", params: { inputCol: "v" } };
const alongAxes = (numHashTables) => ({
  stage: "BucketedRandomProjectionLSH",
  params: { inputCol: "v", bucketLength: 5, numHashTables },
  fitted: {
    randUnitVectors: [
      [1, 0],
      [0, 1],
    ],
  },
});

test("the nearest rows come with true distances and shared buckets, dense or sparse", async () => {
  const rows = [
    [9, 12],
    [3, 4],
    [0, 0],
    [3, 10],
  ];
  for (const v of [rows, rows.map(sparse)]) {
    const { last } = await fit(tableOf({ v }), alongAxes(2));
    expect((await last.stage.picture!(last, { row: 2 }, unwatchedTask)).nearest).toMatchObject([
      { number: 3, distance: 5, shares: [true, true], isFound: true },
      { number: 4, distance: 6, shares: [true, false], isFound: true },
      { number: 1, distance: 10, shares: [false, false], isFound: false },
    ]);
  }
});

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

test("pinned directions are checked", async () => {
  await expect(fit(tableOf({ v: [[1, 2]] }), alongAxes(3))).rejects.toThrow("for 2 tables");
  await expect(fit(tableOf({ v: [[1, 2, 3]] }), alongAxes(2))).rejects.toThrow("2 values for 3 features");
});
