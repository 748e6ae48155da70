import { expect, test } from "vitest";
import { getColumn } from "../../table/table";
import { step, pets, index } from "../../testing/categories";
import { fit } from "../../testing/stages";
import { tableOf } from "../../testing/tables";

test("VectorAssembler carries the nominal and binary marks, as Spark's does", async () => {
  const { output } = await fit(pets, index, step("OneHotEncoder", "i", "hot"), step("Binarizer", "x", "b"), {
    stage: "VectorAssembler",
    params: { inputCols: ["x", "i", "b", "hot"] },
  });
  const { categoriesOfSlot, nameOfSlot } = getColumn(output, "features", "vector");
  const binary = { count: 2, binary: true };
  expect([0, 1, 2, 3].map(categoriesOfSlot!)).toEqual([
    undefined,
    { count: 3, labels: ["cat", "dog", "eel"] },
    binary,
    binary,
  ]);
  expect([3, 4].map(nameOfSlot!)).toEqual(["pet=cat", "pet=dog"]);
});

test.each([
  ["StringIndexer", "pet", { labelsArray: [["cat", "cat"]] }],
  ["OneHotEncoder", "i", { categorySizes: [5] }],
  ["VectorIndexer", "v", { numFeatures: 1, categoryMaps: { 0: { "1.0": 3 } } }],
  ["VectorIndexer", "v", { numFeatures: 1, categoryMaps: { 4: { "1.0": 0 } } }],
  ["TargetEncoder", "i", { stats: [{ categories: [0], counts: [1], stats: [1] }] }],
])("%s refuses pinned values that do not suit %s", async (stage, input, fitted) => {
  const table = tableOf({ pet: ["cat", "dog"], v: [[1], [2]] });
  await expect(fit(table, index, { ...step(stage, input, "out"), fitted })).rejects.toMatchObject({
    fixes: [{ unpin: true }],
  });
});
