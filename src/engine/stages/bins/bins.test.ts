import { expect, test } from "vitest";
import { suggestParams } from "../../pipeline/propose";
import { explainValue } from "../../summaries/explanation";
import { unwatchedTask } from "../../task";
import { fit } from "../../testing/stages";
import { cellsOf, sparse, tableOf } from "../../testing/tables";
import { findStage } from "../registry";

const ONE = { inputCol: "x", outputCol: "out" };
const pictureOf = (run, choices = {}) => run.stage.picture(run, choices, unwatchedTask);

test("a value outside the splits is named, and the fix takes it in", async () => {
  const table = tableOf({ x: [1, 77] });
  const params = { ...ONE, splits: [0, 1, 2] };
  const error = await fit(table, { stage: "Bucketizer", params }).catch((thrown) => thrown);
  expect(error.message).toMatch(/“x” has 1 value outside.*77 \(row 2\)/);
  const { output } = await fit(table, {
    stage: "Bucketizer",
    params: { ...params, ...error.fixes[0].params },
  });
  expect(cellsOf(output, "out")).toEqual([2, 3]);
});

test("the picture counts each bucket, and the extra one", async () => {
  const params = { ...ONE, splits: [0, 2, 4], handleInvalid: "keep" };
  const { last } = await fit(tableOf({ x: [0, 2, 4, null, 3] }), { stage: "Bucketizer", params });
  expect((await pictureOf(last)).buckets).toMatchObject([
    { rule: "0 ≤ x < 2", count: 1, row: 0 },
    { rule: "2 ≤ x ≤ 4", count: 3, row: 1 },
    { rule: "missing", count: 1, index: 2 },
  ]);
});

test("an explanation follows its row past skipped ones", async () => {
  const params = { ...ONE, splits: [0, 2, 4], handleInvalid: "skip" };
  const { last } = await fit(tableOf({ x: [null, 3] }), { stage: "Bucketizer", params });
  expect(explainValue(last, { column: "out", row: 0 })).toMatchObject({
    subject: "row 2, out",
    working: "bucket of 2 ≤ 3 ≤ 4",
    result: "1",
  });
});

test("quantiles come from the training rows, and merged buckets are reported", async () => {
  const table = { ...tableOf({ x: [1, 1, 1, 1, 9, 9] }), isTest: Uint8Array.of(0, 0, 0, 0, 1, 1) };
  const { last } = await fit(table, { stage: "QuantileDiscretizer", params: { ...ONE, numBuckets: 4 } });
  expect(last.fitted).toEqual({ splitsArray: [[-Infinity, 1, Infinity]] });
  expect(last.notices[0].message).toContain("2 buckets, not 4");
});

test.each([[[[0, 5, 3]]], [[]]])("the pinned splits %j are refused", async (splitsArray) => {
  const pinned = fit(tableOf({ x: [1] }), {
    stage: "QuantileDiscretizer",
    params: ONE,
    fitted: { splitsArray },
  });
  await expect(pinned).rejects.toMatchObject({ fixes: [{ unpin: true }] });
});

test("Binarizer warns that a gap becomes 0", async () => {
  const { last } = await fit(tableOf({ x: [1, null] }), { stage: "Binarizer", params: ONE });
  expect(last.notices).toMatchObject([{ level: "warning", message: expect.stringContaining("row 2") }]);
});

test("Binarizer keeps a wide vector sparse, or refuses", async () => {
  const table = tableOf({ x: [{ ...sparse([0, 3]), size: 2 ** 18 }] });
  const { last } = await fit(table, { stage: "Binarizer", params: ONE });
  expect(last.added[0]).toMatchObject({ storage: { layout: "sparse", values: Float64Array.of(1) } });
  await expect(fit(table, { stage: "Binarizer", params: { ...ONE, threshold: -1 } })).rejects.toThrow(
    /too large.*threshold of 0/,
  );
});

test.each([[[5, 5, null]], [[-Infinity, 0, 1, Infinity]], [[1e-300, 3e-300]], [[1e300, -1e300]]])(
  "every suggestion runs and is drawn on %j",
  async (x) => {
    const table = tableOf({ x });
    for (const stage of ["Binarizer", "Bucketizer", "QuantileDiscretizer"]) {
      const { last } = await fit(table, {
        stage,
        params: suggestParams(findStage(stage)!, table, new Map()),
      });
      const { buckets } = await pictureOf(last);
      expect(buckets.reduce((sum, { count }) => sum + count, 0)).toBe(x.length);
    }
  },
);
