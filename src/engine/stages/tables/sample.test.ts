import { expect, test } from "vitest";
import { withTestRows } from "../../data/test-rows";
import { fit } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";

const ids = Array.from({ length: 1000 }, (_, row) => row);
const drawn = async (params, table = tableOf({ id: ids })) =>
  cellsOf((await fit(table, { stage: "Sample", params })).output, "id") as number[];

test("it keeps the exact share in order, and a larger share keeps those rows too", async () => {
  const [small, large] = [await drawn({ fraction: 0.125 }), await drawn({ fraction: 0.5 })];
  expect([small.length, large.length]).toEqual([125, 500]);
  expect(small).toEqual(large.filter((id) => small.includes(id)));
  expect(large).toEqual(large.toSorted((a, b) => a - b));
  expect(await drawn({ fraction: 0.125, seed: 2 })).not.toEqual(small);
});

test("a count beyond the table keeps it whole", async () => {
  expect(await drawn({ by: "count", count: 5000 })).toEqual(ids);
});

test("the training rows that are drawn do not depend on the test rows", async () => {
  const isTest = Uint8Array.from(ids, (id) => Number(id % 4 === 0));
  const both = await drawn({ fraction: 0.2 }, withTestRows(tableOf({ id: ids }), isTest));
  const alone = await drawn({ fraction: 0.2 }, tableOf({ id: ids.filter((id) => !isTest[id]) }));
  expect(both.filter((id) => !isTest[id])).toEqual(alone);
  expect(both.filter((id) => isTest[id])).toHaveLength(50);
});
