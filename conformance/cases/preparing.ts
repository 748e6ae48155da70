import type { RawParams } from "../../src/engine/problems";
import type { Case, CaseStage, Columns } from "../case";
import { NUMBER_TABLES, ON_COLUMNS } from "../tables";

/** Synthetic: a group of one row, one without values, a missing key, and ties for the most common value. */
const GROUPED: Columns = {
  g: ["a", "it's", "a", null, "a", "it's", "one", "none", null, "a", "it's", "a", "a"],
  k: [1, 2, 1, 2, 1, 2, 1, 1, 2, null, 2, 1, 1],
  x: [9, 10, 1, 4, null, 30, -7, null, 6.5, 1, null, 9, 2.5],
};
const OTHER_GROUPS: Columns = {
  g: ["new", "a", null, "none", "one", "new"],
  k: [1, 7, 2, 1, 1, null],
  x: [3, null, null, 5, 8, null],
};

function withinGroups(stage: string, params: RawParams): Case {
  const columns = { inputCols: ["x"], ...(!params.replace && { outputCols: ["y"] }) };
  const stages = [{ stage, params: { ...columns, groupCols: ["g"], ...params } }];
  const apply = Object.fromEntries(
    Object.keys(GROUPED).map((name) => [name, [...GROUPED[name], ...OTHER_GROUPS[name]]]),
  );
  return { name: `${stage} ${JSON.stringify(params)} within groups`, table: GROUPED, apply, stages };
}

const inPlace = (stage: string, params: RawParams): CaseStage => ({
  stage,
  params: { ...params, replace: true },
});

const TEXTS: Columns = {
  note: ["The red fox", "a red hen and the fox", "The end"],
  kind: ["b", "a", "b"],
  x: [1, 8, 3],
};

function clipped(name: "dense" | "missing", params: RawParams): Case {
  const stages = [{ stage: "Clip", params: { ...ON_COLUMNS, ...params } }];
  return { name: `Clip ${JSON.stringify(params)} on ${name} columns`, table: NUMBER_TABLES[name], stages };
}

export const cases: Case[] = [
  withinGroups("StandardScaler", { withMean: true }),
  withinGroups("MinMaxScaler", { min: -1, max: 2, replace: true }),
  withinGroups("MaxAbsScaler", {}),
  withinGroups("RobustScaler", { withCentering: true, relativeError: 0 }),
  withinGroups("MeanNormalizer", {}),
  withinGroups("Imputer", { groupCols: ["g", "k"], replace: true }),
  withinGroups("Imputer", { strategy: "median", relativeError: 0, missingValue: 30 }),
  withinGroups("Imputer", { strategy: "mode" }),
  ...(["dense", "missing"] as const).map((name) => ({
    name: `MeanNormalizer on ${name} columns`,
    table: NUMBER_TABLES[name],
    stages: [{ stage: "MeanNormalizer", params: ON_COLUMNS }],
  })),
  clipped("dense", { lowerQuantile: 0.2, upperQuantile: 0.75 }),
  clipped("missing", { lowerQuantile: 0.3, upperQuantile: 1 }),
  clipped("missing", { min: -1000, upperQuantile: 0.5 }),
  {
    name: "numbers filled, scaled and binned in place",
    table: GROUPED,
    stages: [
      inPlace("Imputer", { inputCols: ["x", "k"] }),
      inPlace("StandardScaler", { inputCols: ["k", "x"], withMean: true }),
      inPlace("Bucketizer", { inputCol: "x", splits: ["-Infinity", -0.5, 0.5, "Infinity"] }),
    ],
  },
  {
    name: "categories and text encoded in place, and assembled",
    table: TEXTS,
    stages: [
      inPlace("StringIndexer", { inputCols: ["kind"] }),
      inPlace("OneHotEncoder", { inputCols: ["kind"], dropLast: false }),
      inPlace("Tokenizer", { inputCol: "note" }),
      inPlace("StopWordsRemover", { inputCol: "note" }),
      inPlace("HashingTF", { inputCol: "note", numFeatures: 8 }),
      inPlace("IDF", { inputCol: "note" }),
      { stage: "VectorAssembler", params: { inputCols: ["note", "kind", "x"], outputCol: "features" } },
      inPlace("MaxAbsScaler", { inputCol: "features" }),
    ],
  },
];
