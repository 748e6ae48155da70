import { expect, test } from "vitest";
import { step } from "../../testing/categories";
import { fit, pictureOf } from "../../testing/stages";
import { tableOf } from "../../testing/tables";

test("the one-hot picture of many categories keeps the dropped last one", async () => {
  const { last } = await fit(tableOf({ i: [0, 99, 99, 50] }), step("OneHotEncoder", "i", "hot"));
  const { categories, vectorSize } = await pictureOf(last);
  expect(vectorSize).toBe(99);
  expect(categories.filter(({ count }) => count > 0)).toMatchObject([
    { index: 0, count: 1 },
    { index: 99, count: 2 },
  ]);
});

test("OneHotEncoder refuses ids taken for indices", async () => {
  await expect(fit(tableOf({ i: [2e9] }), step("OneHotEncoder", "i", "hot"))).rejects.toThrow(
    /too large.*StringIndexer/,
  );
});
