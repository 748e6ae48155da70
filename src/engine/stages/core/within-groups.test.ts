import { expect, test } from "vitest";
import { Pipeline } from "../../pipeline/pipeline";
import { explainValue } from "../../summaries/explanation";
import { unwatchedTask } from "../../task";
import { cellsFrom, expectClose, fit, lastPicture, pictureOf } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";
import { toPlainJson } from "./params";

const table = tableOf({
  g: ["b", "a", "b", "a", null, null, "empty", "a"],
  x: [10, 1, 30, 9, 4, 6, null, null],
});
const within = (stage, params = {}) => ({ stage, params: { inputCols: ["x"], groupCols: ["g"], ...params } });

test("each group is scaled by its own values, and a missing key is a group", async () => {
  const { output, last } = await fit(table, within("MinMaxScaler"));
  expect(cellsOf(output, "x_Scaled")).toEqual([0, 0, 1, 1, 0, 1, null, null]);
  expect(last.fitted.groupKeys).toEqual([["a"], ["b"], ["empty"], [null]]);
  expect(explainValue(last, { column: "x_Scaled", row: 2 })).toMatchObject({
    working: "(30 − 10) ÷ (30 − 10)",
    note: "within g “b”, the minimum comes from row 1, the maximum from row 3",
  });
});

test("an unseen group, and one without values, take what all training rows give", async () => {
  const { output, apply, last } = await fit(table, within("Imputer", { replace: true }));
  expect(cellsOf(output, "x").slice(-2)).toEqual([10, 5]);
  expect(last.notices[0].message).toMatch(/no values of “x” in the group “empty”/);
  const applied = await apply(tableOf({ g: ["new", "b", null], x: [null, null, null] }));
  expect(cellsOf(applied, "x")).toEqual([10, 20, 5]);
});

test("nothing is learned from test rows", async () => {
  const isTest = Uint8Array.of(0, 0, 1, 0, 1, 1, 0, 0);
  const { output, last } = await fit({ ...table, isTest }, within("MaxAbsScaler"));
  expect(cellsOf(output, "x_Scaled").slice(2, 6)).toEqual([3, 1, 0.4, 0.6]);
  expect(last.notices.at(-1)!.message).toMatch(
    /Nothing was fitted for the group “\(missing\)”.* rows 5 and 6/,
  );
});

test("keys of every plain type survive pinning, and a pinned value is used", async () => {
  const keyed = tableOf({
    n: [0, -0, Infinity, Infinity],
    d: [new Date(0), new Date(0), null, null],
    b: [true, true, false, false],
    x: [1, null, 5, null],
  });
  const draft = within("Imputer", { groupCols: ["n", "d", "b"] });
  const { last } = await fit(keyed, draft);
  expect(last.stage.learned!(last)[0].rows).toEqual([
    ["0 · 1970-01-01 · true", "x", 1],
    ["Infinity · (missing) · false", "x", 5],
  ]);
  const fitted = { ...toPlainJson(last.fitted), surrogatesByGroup: [2, 7] };
  expect(cellsOf((await fit(keyed, { ...draft, fitted })).output, "x_Imputed")).toEqual([1, 2, 5, 7]);
  await expect(fit(keyed, { ...draft, fitted: { surrogateDF: [3] } })).rejects.toThrow(
    /does not list groups/,
  );
});

test("Denormalize restores each row by its group, and stops once the groups have changed", async () => {
  const scale = within("StandardScaler", { withMean: true, replace: true });
  const undo = { stage: "Denormalize", params: { of: "s1", inputCols: ["x"], replace: true } };
  expectClose(cellsOf((await fit(table, scale, undo)).output, "x"), cellsOf(table, "x"));

  const index = { stage: "StringIndexer", params: { inputCol: "g", handleInvalid: "keep", replace: true } };
  const pipeline = new Pipeline();
  const problems: unknown[] = [];
  for (const off of [true, false]) {
    const cells = cellsFrom(scale, { ...index, off }, undo);
    for await (const { cell, problem } of pipeline.run(table, cells, () => unwatchedTask))
      if (cell.id === "s3") problems.push(problem?.message);
  }
  expect(problems).toEqual([undefined, expect.stringMatching(/“g”, which has since been replaced/)]);
});

test("a vector, and a column that is its own group, are refused", async () => {
  const vectors = tableOf({ g: ["a"], v: [[1]] });
  await expect(
    fit(vectors, within("StandardScaler", { inputCols: undefined, inputCol: "v" })),
  ).rejects.toThrow(/plain number/);
  await expect(fit(table, within("Imputer", { groupCols: ["x"] }))).rejects.toThrow(/grouped by “x”/);
});

test("the picture has each group's mean before and after, and its filled rows", async () => {
  const scaled = await lastPicture(await fit(table, within("MinMaxScaler")));
  expect(scaled.lanes.map(({ label, before, after }) => [label, before.mean, after.mean])).toEqual([
    ["a", 5, 0.5],
    ["b", 20, 0.5],
    ["empty", NaN, NaN],
    ["(missing)", 5, 0.5],
  ]);
  const [{ before, after, fill }] = (await lastPicture(await fit(table, within("Imputer")))).lanes;
  const rowsIn = ({ bins }) => bins.reduce((sum, { count }) => sum + count, 0);
  expect([rowsIn(before), rowsIn(after), fill]).toEqual([2, 3, { value: 5, count: 1 }]);
});

test("the picture leaves out far outliers where they would hide the rest, and counts them", async () => {
  const { last } = await fit(
    tableOf({ g: Array(9).fill("a"), x: [1, 2, 3, 4, 5, 6, 7, 8, 9000] }),
    within("MinMaxScaler"),
  );
  const undrawn = async (choices) => (await pictureOf(last, choices)).lanes[0].undrawn;
  expect([await undrawn({}), await undrawn({ pastOutliers: false })]).toEqual([1, 0]);
});
