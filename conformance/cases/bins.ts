import type { RawParams } from "../../src/engine/problems";
import type { Case, Columns } from "../case";
import { draws, NUMBER_TABLES, UNSEEN_NUMBERS } from "../tables";

const { dense, missing, ties } = NUMBER_TABLES;
const ONE = { inputCol: "a", outputCol: "out" };
const TWO = { inputCols: ["a", "b"], outputCols: ["a2", "b2"] };
const OPEN = ["-Infinity", 0, 1, 2, "Infinity"];

/** Spark is exact only when it is told to be. */
const casesOf =
  (stage: string, referenceParams?: RawParams) =>
  (name: string, table: Columns, params: RawParams, more: Partial<Case> = {}): Case => ({
    name: `${stage} ${name}`,
    table,
    stages: [{ stage, params, referenceParams }],
    missingAs: "NaN",
    ...more,
  });
const [binarizer, bucketizer] = [casesOf("Binarizer"), casesOf("Bucketizer")];
const discretizer = casesOf("QuantileDiscretizer", { relativeError: 0 });
const imputer = casesOf("Imputer", { relativeError: 0 });
const refuses = { refuses: true };

export const cases: Case[] = [
  ...Object.entries(NUMBER_TABLES).flatMap(([name, table]) => [
    binarizer(`on ${name} columns`, table, { ...TWO, thresholds: [1, 0] }),
    binarizer(`on a ${name} vector`, table, { inputCol: "v", outputCol: "out" }),
    bucketizer(`on ${name}`, table, { ...ONE, splits: OPEN, handleInvalid: "keep" }),
    discretizer(`on ${name}`, table, { ...TWO, numBucketsArray: [3, 5], handleInvalid: "keep" }),
  ]),
  ...(["sparse", "missing"] as const).map((name) =>
    binarizer(`below zero on ${name}`, NUMBER_TABLES[name], {
      inputCols: ["a", "v"],
      outputCols: ["a2", "v2"],
      threshold: -1,
    }),
  ),
  binarizer("on null", missing, { ...ONE, threshold: -9 }, { missingAs: "null" }),
  binarizer("with too few thresholds", dense, { ...TWO, thresholds: [1] }, refuses),
  binarizer("with both kinds of threshold", dense, { ...TWO, threshold: 1, thresholds: [1, 2] }, refuses),
  binarizer("on a row without a vector", { v: [[1], null] }, { inputCol: "v", outputCol: "out" }, refuses),

  bucketizer("on its edges", { a: [0, 1, 2, 0.5] }, { ...ONE, splits: [0, 1, 2] }),
  bucketizer("on infinities", { a: [-Infinity, Infinity] }, { ...ONE, splits: OPEN }),
  bucketizer("skips in any column", missing, {
    ...TWO,
    splitsArray: [OPEN, [0, 40, 90]],
    handleInvalid: "skip",
  }),
  bucketizer("stops at NaN", missing, { ...ONE, splits: OPEN }, refuses),
  bucketizer("out of range", dense, { ...ONE, splits: [0, 1, 2], handleInvalid: "keep" }, refuses),
  bucketizer("with two splits", dense, { ...ONE, splits: [-9, 9] }, refuses),
  bucketizer("with a repeated split", dense, { ...ONE, splits: [-9, 0, 0, 9] }, refuses),
  bucketizer(
    "on null",
    missing,
    { ...ONE, splits: OPEN, handleInvalid: "keep" },
    {
      missingAs: "null",
      differs:
        "Bucketizer and QuantileDiscretizer treat every missing number as Spark treats NaN, by `handleInvalid`. Spark lets a null through as null.",
    },
  ),

  ...[2, 7, 10, 30, 150].map((numBuckets) =>
    discretizer(`into ${numBuckets}`, { a: draws(21, 210, (draw) => draw ** 3) }, { ...ONE, numBuckets }),
  ),
  discretizer("on unseen values", dense, { ...TWO, numBuckets: 4 }, { apply: UNSEEN_NUMBERS }),
  discretizer("skips", missing, { ...TWO, numBuckets: 3, handleInvalid: "skip" }),
  discretizer("stops at NaN", missing, ONE, refuses),
  discretizer("with no values", { a: [null, null] }, { ...ONE, handleInvalid: "keep" }, refuses),
  discretizer("with both kinds of count", dense, { ...TWO, numBuckets: 3, numBucketsArray: [2, 4] }, refuses),
  discretizer("into one bucket", dense, { ...ONE, numBuckets: 1 }, refuses),

  ...["mean", "median", "mode"].flatMap((strategy) => [
    imputer(`${strategy} of NaN`, missing, { ...TWO, strategy }),
    imputer(`${strategy} of null`, missing, { ...ONE, strategy }, { missingAs: "null" }),
    imputer(`${strategy} with a code for missing`, ties, { ...TWO, strategy, missingValue: 2 }),
    ...(["large offsets", "constant", "one row", "ties"] as const).map((name) =>
      imputer(`${strategy} fitted on ${name}`, NUMBER_TABLES[name], { ...TWO, strategy }, { apply: missing }),
    ),
  ]),
  imputer(
    "with a code and nulls",
    { a: [1, -9, null, 4] },
    { ...ONE, missingValue: -9 },
    { missingAs: "null" },
  ),
  imputer("with no values", { a: [null, null] }, ONE, refuses),
  imputer("with no mean", { a: [Infinity, -Infinity, null] }, ONE, refuses),
];
