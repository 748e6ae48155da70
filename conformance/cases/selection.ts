import type { RawParams } from "../../src/engine/problems";
import type { Case, Columns } from "../case";
import { draws, NUMBER_TABLES, sparse } from "../tables";

const ROWS = 36;
const classes = Array.from({ length: ROWS }, (_, row) => row % 3);
const noise = [0, 1, 2, 3, 4, 5, 6, 7].map((slot) => draws(31 + slot * 7, ROWS, (draw) => draw * 4));
const pulls = [0.2, 0, 1.5, 0.55, 0, 0.8, 0.45, 0.65];
const measured = classes.map((label, row) =>
  pulls.map((pull, slot) => Number((noise[slot][row] + pull * label).toFixed(3))),
);
const counted = measured.map((row) => row.map((value) => Math.floor(value / 2)));
const amounts = draws(5, ROWS, (draw) => draw).map((draw, row) => classes[row] + draw);

const TESTS = {
  ANOVA: { featureType: "continuous", labelType: "categorical" },
  regression: { featureType: "continuous", labelType: "continuous" },
  "χ²": { featureType: "categorical", labelType: "categorical" },
};
type Test = keyof typeof TESTS;

const MODES: [string, number | undefined][] = [
  ["numTopFeatures", 3],
  ["numTopFeatures", undefined],
  ["percentile", 0.7],
  ["fpr", undefined],
  ["fpr", 0.3],
  ["fdr", 0.1],
  ["fwe", 0.2],
];

function select(
  name: string,
  table: Columns,
  stage: string,
  params: RawParams,
  more: Partial<Case> = {},
): Case {
  // Spark lists this stage's slots in no fixed order, so there the new column alone is compared.
  const learns = stage === "UnivariateFeatureSelector" ? [] : ["selectedFeatures"];
  return {
    name: `${stage}: ${name}`,
    table,
    stages: [{ stage, params: { outputCol: "out", ...params }, learns }],
    ...more,
  };
}

function univariate(
  name: string,
  test: Test,
  table: Columns,
  params: RawParams,
  more: Partial<Case> = {},
): Case {
  return select(`${test}, ${name}`, table, "UnivariateFeatureSelector", { ...TESTS[test], ...params }, more);
}

function tableFor(
  test: Test,
  shape: (row: number[], at: number) => number[] | ReturnType<typeof sparse> = (row) => row,
): Columns {
  return {
    features: (test === "χ²" ? counted : measured).map(shape),
    label: test === "regression" ? amounts : classes,
  };
}

const variance = (name: string, table: Columns, varianceThreshold?: number, more?: Partial<Case>): Case =>
  select(
    `${name}, above ${varianceThreshold ?? "the default"}`,
    table,
    "VarianceThresholdSelector",
    { featuresCol: "v", varianceThreshold },
    more,
  );

const refuses = { refuses: true };
const best = (selectionThreshold: number): RawParams => ({ selectionThreshold });
const { missing, ...complete } = NUMBER_TABLES;
const NOT_FINITE =
  "A selector stops at a NaN or an infinity inside the vector, and names it. Spark scores the feature without a word.";

export const cases: Case[] = [
  ...Object.entries(complete).flatMap(([name, table]) => [variance(name, table), variance(name, table, 5)]),
  variance("exactly at the threshold", { v: [1, 2, 3, 4, 5].map((x) => [x, 2 * x]) }, 2.5),
  variance("dense", complete.dense, -1, refuses),
  variance("missing", missing, 0, { differs: NOT_FINITE }),

  ...(Object.keys(TESTS) as Test[]).flatMap((test) => [
    ...MODES.map(([selectionMode, selectionThreshold]) =>
      univariate(`${selectionMode} ${selectionThreshold ?? "by default"}`, test, tableFor(test), {
        selectionMode,
        selectionThreshold,
      }),
    ),
    univariate(
      "sparse",
      test,
      tableFor(test, (row) => sparse(row.map((value, slot) => (value < 1 + (slot % 3) ? 0 : value)))),
      best(4),
    ),
    univariate(
      "constant",
      test,
      tableFor(test, (row) => [0, ...row.slice(0, 2), 1]),
      best(3),
    ),
    univariate(
      "tied features",
      test,
      tableFor(test, (row) => [row[1], row[2], row[2]]),
      best(1),
    ),
    univariate(
      "a missing label",
      test,
      { ...tableFor(test), label: [null, ...classes.slice(1)] },
      best(2),
      refuses,
    ),
    univariate("one row", test, { features: [[1, 2]], label: [1] }, best(1), { refuses: test !== "χ²" }),
  ]),
  univariate(
    "p-values that round to 0",
    "ANOVA",
    tableFor("ANOVA", (row, at) => [30, 90, 60].map((pull, slot) => row[slot] + pull * classes[at])),
    best(1),
  ),
  univariate(
    "large offsets",
    "regression",
    tableFor("regression", (row) => row.map((value) => 1e9 + value)),
    best(3),
  ),
  univariate(
    "large offsets",
    "ANOVA",
    tableFor("ANOVA", (row) => row.map((value) => 1e9 + value)),
    best(3),
    {
      differs:
        "The ANOVA F test centres each feature first. Spark subtracts raw sums of squares, which at a large offset leaves only rounding error.",
    },
  ),
  univariate(
    "a perfect feature",
    "ANOVA",
    tableFor("ANOVA", (row, at) => [row[1], classes[at]]),
    best(1),
    {
      differs:
        "A feature that the label determines exactly gets a p-value of 0 in an F test and ranks first. Spark gives it NaN and ranks it last.",
    },
  ),
  univariate(
    "a text label",
    "ANOVA",
    { ...tableFor("ANOVA"), label: classes.map((label) => ["é", "東京", "z"][label]) },
    best(3),
    {
      differs:
        "A selector takes a text or true/false label as it is. Spark needs it as a number, from a StringIndexer for example.",
    },
  ),
  univariate("one class", "ANOVA", { ...tableFor("ANOVA"), label: classes.map(() => 1) }, best(1), refuses),
  univariate("a fractional count", "ANOVA", tableFor("ANOVA"), best(1.5), refuses),
  univariate(
    "a rate above 1",
    "ANOVA",
    tableFor("ANOVA"),
    { selectionMode: "fpr", selectionThreshold: 2 },
    refuses,
  ),
  univariate("a continuous label", "χ²", tableFor("χ²"), { labelType: "continuous" }, refuses),

  ...MODES.map(([selectorType, threshold]) =>
    select(`${selectorType} ${threshold ?? "by default"}`, tableFor("χ²"), "ChiSqSelector", {
      selectorType,
      [selectorType]: threshold,
    }),
  ),
  select("sparse", tableFor("χ²", sparse), "ChiSqSelector", { numTopFeatures: 2 }),
  select("none kept", tableFor("χ²"), "ChiSqSelector", { selectorType: "percentile" }),
  select("no features asked for", tableFor("χ²"), "ChiSqSelector", { numTopFeatures: 0 }, refuses),
];
