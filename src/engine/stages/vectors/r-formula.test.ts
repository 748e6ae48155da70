import { expect, test } from "vitest";
import { withTestRows } from "../../data/test-rows";
import { lineageOf } from "../../pipeline/makers";
import { explainValue } from "../../summaries/explanation";
import { getColumn } from "../../table/table";
import { slotName } from "../../table/vector";
import { fit } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";
import { parseFormula, resolveTerms } from "./r-terms";

const termsOf = (formula) =>
  resolveTerms(parseFormula(formula), ["a", "b", "c"])
    .map((term) => term.join(":"))
    .join(" ");

test.each([
  ["y ~ . - b", "a c"],
  ["y ~ a * b - a", "b a:b"],
  ["y ~ (a + b):c", "a:c b:c"],
  ["y ~ a + b:c - c:b", "a"],
  ["y ~ .:.", "a b c a:b a:c b:c"],
  ["~ `w kg`:a", "w kg:a"],
])("%s has the terms %s", (formula, terms) => expect(termsOf(formula)).toBe(terms));

test("the last word on the intercept counts", () => {
  const formulas = ["y ~ a", "y ~ a - 1", "y ~ 0 + a", "y ~ a - 0", "y ~ a + 0 + 1"];
  expect(formulas.map((formula) => parseFormula(formula).hasIntercept)).toEqual([
    true,
    false,
    false,
    true,
    true,
  ]);
});

test.each([
  ["y a", /“a” at character 3, where it needs a ~/],
  ["y ~ a +", /ends, where it needs a column/],
  ["y ~ body mass", /between backticks/],
  ["y ~ log(a)", /“\(” at character 8/],
  ["y ~ (a + b + c)^40", /expands to over/],
  [`y ~ ${"(".repeat(9999)}`, /brackets inside each other/],
])("mistake %#", (formula, message) => expect(() => termsOf(formula)).toThrow(message));

const table = tableOf({ y: ["no", "yes", "yes", "yes"], kind: ["b", "a", "b", "new"], x: [1, 2, 3, 4] });
const withFormula = (on, formula, more = {}) => fit(on, { stage: "RFormula", params: { formula, ...more } });

test("slots are named, explained and traced to their columns", async () => {
  const { output, last, runs } = await withFormula(table, "y ~ kind + kind:x");
  const features = getColumn(output, "features", "vector");
  expect([0, 1, 2].map((slot) => slotName(features, slot))).toEqual(["kind=b", "kind=a", "kind = b × x"]);
  expect(explainValue(last, { column: "features", row: 2, slot: 2 })).toMatchObject({
    working: "kind “b” × x 3",
    result: "3",
  });
  expect(["features", "label"].map((name) => lineageOf(runs, name).raw)).toEqual([["kind", "x"], ["y"]]);
});

test("the dot leaves out the split column, and nothing is learned from test rows", async () => {
  const split = withTestRows(table, Uint8Array.of(0, 0, 0, 1));
  const { output, apply } = await withFormula(split, "y ~ .", { handleInvalid: "keep" });
  expect(cellsOf(output, "features").at(-1)).toEqual([0, 0, 4]);
  expect(cellsOf(output, "label")).toEqual([1, 0, 0, 0]);
  const unlabelled = await apply(tableOf({ extra: [7], x: [5], kind: ["a"] }));
  expect(unlabelled.columns.map(({ name }) => name)).toEqual(["extra", "x", "kind", "features"]);
  expect(cellsOf(unlabelled, "features")).toEqual([[0, 1, 5]]);
});
