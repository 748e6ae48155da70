import { expect, test } from "vitest";
import { figuresIn, parseFigure, writeFigure } from "../notebook/figures";
import { fitPipeline } from "../pipeline/pipeline";
import { unwatchedTask } from "../task";
import { tableOf } from "../testing/tables";
import { fittedOffers } from "./fitted-figures";
import { quote } from "./quote";
import { modelScores } from "./scores";

const table = tableOf({ x: [1, 2, null, 3, 10], y: [2, 4, 6, 8, 10], kind: ["a", "b", "a", null, "a"] });
const said = (call, quoted = { table }) => quote(parseFigure(`{{${call}}}`), quoted);
const fit = (...stages) =>
  fitPipeline(
    table,
    stages.map(([stage, params], at) => ({ kind: "stage", id: `s${at}`, stage, params })),
    unwatchedTask,
  );

// The deviations of x from 4 are −3, −2, −1 and 6: their squares sum to 50, and their cubes to 180.
test.each([
  ['mean("x")', "4"],
  ['mean("x", decimals=1)', "4.0"],
  ['std("x")', "4.082"],
  ['skewness("x", decimals=2)', "1.02"],
  ['min("x")', "1"],
  ['max("x", exceptRow=5)', "3"],
  ['median("y")', "6"],
  ['missing("kind")', "1"],
  ['distinct("kind")', "2"],
  ['value("kind", row=2)', "b"],
  ['value("x", row=3)', "missing"],
  ['value("y", where="x", is=3)', "8"],
  ['mean("y", where="kind", is="a")', "6"],
  ['rows(where="x", below="mean")', "3"],
  ["rows()", "5"],
  ["columns()", "3"],
  ['max("y", percent=true, decimals=0)', "1,000%"],
])("%s is %s", (call, expected) => expect(said(call)).toBe(expected));

test.each([
  ['mean("gone")', "no column “gone”"],
  ['mean("kind")', "“kind” is not a number column"],
  ['value("x", row=9)', "no row 9"],
  ['mean("x", where="kind", is="z")', "“x” has no values"],
  ['mean("x", where="kind")', "goes together"],
  ['fitted("s", "mean", 0)', "switched off"],
])("%s is refused", (call, reason) => expect(() => said(call)).toThrow(reason));

test.each(['mean("x", decimal=1)', "mean(x)", 'mean("x" "y")', 'value("x", row=0)'])(
  "%s is mistyped",
  (call) => expect(parseFigure(`{{${call}}}`)).toBeUndefined(),
);

test("any name survives writing and reading", () => {
  const figure = { name: "mean", of: ['a | "b" \\ ($) }}, c=\n'], decimals: 2 };
  const source = writeFigure(figure);
  expect([figuresIn(`(${source})`), parseFigure(source)]).toEqual([[source], figure]);
  expect(source).not.toMatch(/[|$]/);
});

test("a fitted value is offered and found by its column's name", async () => {
  const [run] = (await fit(["StandardScaler", { inputCols: ["y", "x"], withMean: true }])).runs;
  expect(fittedOffers(run).map(({ path }) => path)).toContainEqual(["mean", "x"]);
  expect(said('fitted("s0", "mean", "x")', { table, run })).toBe("4");
  expect(said('fitted("s0", "mean", 0)', { table, run })).toBe("6");
  expect(() => said('fitted("s0", "mean", "z")', { table, run })).toThrow("no fitted value for “z”");
  expect(() => said('fitted("s0", "constructor", "name")', { table, run })).toThrow("no fitted value");
});

test("a model's score, and a vector's slots", async () => {
  const { runs, output } = await fit(
    ["VectorAssembler", { inputCols: ["y"], outputCol: "features" }],
    ["LinearRegression", { labelCol: "y" }],
  );
  const quoted = { table: output, scores: await modelScores(runs[1], unwatchedTask) };
  expect(said('score("s1", "r2", decimals=3)', quoted)).toBe("1.000");
  expect(() => said('score("s1", "r2", "test")', quoted)).toThrow("no score");
  expect(['size("features")', 'max("features", "y")'].map((call) => said(call, quoted))).toEqual(["1", "10"]);
});
