import { expect, test } from "vitest";
import { explainValue } from "../../summaries/explanation";
import { ONE } from "../../testing/bins";
import { fit, pictureOf } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";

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
