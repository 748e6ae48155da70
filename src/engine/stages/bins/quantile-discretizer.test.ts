import { expect, test } from "vitest";
import { ONE } from "../../testing/bins";
import { fit } from "../../testing/stages";
import { tableOf } from "../../testing/tables";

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
