import { expect, test } from "vitest";
import { fit } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";

test("in one slot, a number adds its value, a category 1 and a missing value nothing", async () => {
  const table = tableOf({ n: [2.5, null], pet: ["cat", "dog"] });
  const { output } = await fit(table, {
    stage: "FeatureHasher",
    params: { inputCols: ["n", "pet"], numFeatures: 1 },
  });
  expect(cellsOf(output, "hashed")).toEqual([[3.5], [1]]);
});
