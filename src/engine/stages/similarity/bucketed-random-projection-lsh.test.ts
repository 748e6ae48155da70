import { expect, test } from "vitest";
import { unwatchedTask } from "../../task";
import { fit } from "../../testing/stages";
import { sparse, tableOf } from "../../testing/tables";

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

test("pinned directions are checked", async () => {
  await expect(fit(tableOf({ v: [[1, 2]] }), alongAxes(3))).rejects.toThrow("for 2 tables");
  await expect(fit(tableOf({ v: [[1, 2, 3]] }), alongAxes(2))).rejects.toThrow("2 values for 3 features");
});
