import { expect, test } from "vitest";
import { explainValue } from "../../summaries/explanation";
import { getColumn } from "../../table/table";
import { unwatchedTask } from "../../task";
import { fit } from "../../testing/stages";
import { cellsOf, sparse, tableOf } from "../../testing/tables";
import { stringIndexer } from "./string-indexer";

const step = (stage, inputCol, outputCol, params = {}) => ({
  stage,
  params: { inputCol, outputCol, ...params },
});
const pictureOf = (run) => run.stage.picture(run, {}, unwatchedTask);
const pets = tableOf({ pet: ["cat", "dog", "cat", "eel"], x: [1, 2, 3, 6] });
const index = step("StringIndexer", "pet", "i");

test("an unseen label is named with its row", async () => {
  const { apply } = await fit(pets, index);
  await expect(apply(tableOf({ pet: ["cat", "zebra"] }))).rejects.toThrow("“pet” holds “zebra” (row 2)");
});

test("a label that only test rows have is not learned", async () => {
  const table = { ...pets, isTest: Uint8Array.of(0, 0, 0, 1) };
  const { last } = await fit(table, step("StringIndexer", "pet", "i", { handleInvalid: "keep" }));
  expect(last.fitted).toEqual({ labelsArray: [["cat", "dog"]] });
});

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

test("VectorIndexer keeps a wide vector sparse, even where a zero moves", async () => {
  const wide = (...values) => ({ ...sparse(values), size: 2 ** 17 });
  const indexer = step("VectorIndexer", "v", "out", { handleInvalid: "keep" });
  const { last, apply } = await fit(tableOf({ v: [wide(0, 3, 8), wide(-4, 7, 0)] }), indexer);
  expect(await pictureOf(last)).toMatchObject({
    categoricalCount: 2 ** 17,
    features: [{ values: [0, -4] }, { values: [3, 7] }, { values: [0, 8] }],
  });
  const { storage } = getColumn(await apply(tableOf({ v: [wide(-4, 0, 8)] })), "out", "vector");
  expect(storage).toMatchObject({ indices: Int32Array.of(0, 1, 2), values: Float64Array.of(1, 2, 1) });
}, 30_000);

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

test("TargetEncoder shows its blend, and applies to a table without the target", async () => {
  const encoder = step("TargetEncoder", "i", "out", {
    labelCol: "x",
    targetType: "continuous",
    smoothing: 2,
  });
  const { last, apply } = await fit(pets, index, encoder);
  expect(explainValue(last, { column: "out", row: 0 })).toMatchObject({
    working: "0.5 × 2 + 0.5 × 3",
    result: "2.5",
  });
  expect((await pictureOf(last)).categories.map(({ label }) => label)).toEqual(["eel", "dog", "cat"]);
  expect(cellsOf(await apply(tableOf({ pet: ["cat"] })), "out")).toEqual([2.5]);
});

test("StringIndexer suggests a true/false column before an id, and labels it as text", async () => {
  const table = tableOf({ id: ["a", "b", "c", "d"], paid: [true, false, true, null] });
  const params = stringIndexer.suggest(table, new Map());
  expect(params).toMatchObject({ inputCol: "paid", handleInvalid: "keep" });
  const { output, last } = await fit(table, { stage: "StringIndexer", params });
  expect(last.fitted.labelsArray).toEqual([["true", "false"]]);
  expect(cellsOf(output, "paid_Index")).toEqual([0, 1, 0, 2]);
});
