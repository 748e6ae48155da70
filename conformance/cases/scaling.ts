import type { RawParams } from "../../src/engine/problems";
import type { Case, CaseStage, Columns } from "../case";
import { draws, NUMBER_TABLES, ON_COLUMNS, ON_VECTOR, sparse, UNSEEN_NUMBERS, withVector } from "../tables";

const LEARNS: Record<string, string[]> = {
  StandardScaler: ["mean", "std"],
  MinMaxScaler: ["originalMin", "originalMax"],
  MaxAbsScaler: ["maxAbs"],
  RobustScaler: ["median", "range"],
};

const SETTINGS: [stage: string, params: RawParams][] = [
  ["StandardScaler", {}],
  ["StandardScaler", { withMean: true }],
  ["StandardScaler", { withMean: true, withStd: false }],
  ["MinMaxScaler", {}],
  ["MinMaxScaler", { min: -1, max: 2.5 }],
  ["MaxAbsScaler", {}],
  ["RobustScaler", { relativeError: 0 }],
  ["RobustScaler", { relativeError: 0, withCentering: true, lower: 0.1, upper: 0.8 }],
  ["RobustScaler", { relativeError: 0, withCentering: true, withScaling: false }],
  ["Normalizer", {}],
  ["Normalizer", { p: 1 }],
  ["Normalizer", { p: 3.5 }],
  ["Normalizer", { p: "Infinity" }],
];

const NAN_FEATURE =
  "A NaN inside a vector, or an infinity, stops a scaler where Spark would turn the feature into NaN or zeros.";
const { dense, missing } = NUMBER_TABLES;

function onVector(
  name: string,
  table: Columns,
  stage: string,
  params: RawParams,
  more: Partial<Case> = {},
): Case {
  const stages = [{ stage, params: { ...ON_VECTOR, ...params }, learns: LEARNS[stage] }];
  return { name: `${stage} ${JSON.stringify(params)} on ${name}`, table, stages, ...more };
}

function onColumns(name: string, table: Columns, stage: string, params: RawParams): Case {
  const stages = [{ stage, params: { ...ON_COLUMNS, ...params } }];
  return { name: `${stage} ${JSON.stringify(params)} on ${name} columns`, table, stages };
}

const acrossSettings = SETTINGS.flatMap(([stage, params]) => [
  ...Object.entries(NUMBER_TABLES).map(([name, table]) =>
    onVector(
      name,
      table,
      stage,
      params,
      name === "missing" && stage === "StandardScaler" ? { differs: NAN_FEATURE } : {},
    ),
  ),
  onVector("unseen values", dense, stage, params, { apply: UNSEEN_NUMBERS }),
  onColumns("dense", dense, stage, params),
  onColumns("missing", missing, stage, params),
]);

const noVector: Columns = { v: [[1, 2], null, [3, 5]] };
const infinite = withVector({ a: [1, Infinity, 3] });
const wide: Columns = {
  v: [1, 2, 4].map((value) => ({ size: 2 ** 16 + 1, indices: [value], values: [value] })),
};

const edges: Case[] = [
  ...["StandardScaler", "MinMaxScaler", "MaxAbsScaler", "RobustScaler", "Normalizer"].map((stage) =>
    onVector("a missing vector", noVector, stage, {}, { refuses: true }),
  ),
  ...["StandardScaler", "MinMaxScaler", "MaxAbsScaler"].map((stage) =>
    onVector("an infinity", infinite, stage, {}, { differs: NAN_FEATURE }),
  ),
  ...["StandardScaler", "MinMaxScaler", "MaxAbsScaler", "RobustScaler"].flatMap((stage) => [
    onVector("another size", dense, stage, {}, { apply: { v: [[1, 2, 3, 4]] }, refuses: true }),
    onVector("a constant, applied to others", NUMBER_TABLES.constant, stage, {}, { apply: UNSEEN_NUMBERS }),
  ]),
  onVector("dense", dense, "StandardScaler", { withStd: false }),
  onVector("dense", dense, "MinMaxScaler", { min: 1, max: 1 }, { refuses: true }),
  onVector("dense", dense, "RobustScaler", { lower: 0.8, upper: 0.2 }, { refuses: true }),
  onVector("dense", dense, "RobustScaler", { lower: 0 }, { refuses: true }),
  onVector("dense", dense, "Normalizer", { p: 0.5 }, { refuses: true }),
  onVector("dense", dense, "Normalizer", { outputCol: "a" }, { refuses: true }),
  onVector(
    "a zero row",
    {
      v: [
        [0, 0],
        [3, 4],
      ],
    },
    "Normalizer",
    {},
  ),
  onVector("an infinity", withVector({ a: [1, Infinity], b: [2, 2] }), "Normalizer", {}),
  onVector("a wide sparse vector", wide, "Normalizer", {}),
  onVector(
    "a number column",
    dense,
    "MinMaxScaler",
    { inputCol: "a" },
    {
      differs:
        "Scalers and Normalizer also take plain number columns, whose missing values are left out of the fit and stay missing. Spark takes only vectors.",
    },
  ),
  onVector(
    "huge values",
    { v: [[3e200, 4e200]] },
    "Normalizer",
    {},
    {
      differs:
        "Normalizer measures a row without overflow: (3e200, 4e200) gives (0.6, 0.8), where Spark gives zeros.",
    },
  ),
  {
    ...onVector(
      "200 rows",
      { v: draws(1, 200, (draw) => Math.round(draw * 999)).map((value) => [value]) },
      "RobustScaler",
      { relativeError: 0.1 },
    ),
    differs: "Quantiles are exact, whatever `relativeError` says. Spark approximates unless it is 0.",
  },
  {
    name: "centring a wide sparse vector",
    table: { v: wide.v.slice(0, 1) },
    stages: [
      { stage: "StandardScaler", params: { ...ON_VECTOR, withMean: true, withStd: false } },
      // Dropped again so that the fixture stays small.
      { stage: "DropColumns", params: { inputCols: ["out"] } },
    ],
    differs:
      "A sparse vector of more than 65,536 slots is never made dense: the stage stops and says how to keep the zeros.",
  },
];

const assemble = (inputCols: string[], handleInvalid?: string): CaseStage[] => [
  { stage: "VectorAssembler", params: { inputCols, outputCol: "out", handleInvalid } },
];
const mixed: Columns = {
  n: [1, null, 0, 4],
  flag: [true, false, null, false],
  v: [sparse([0, 2, 0]), sparse([0, 0, 0]), sparse([1, 0, 0]), null],
};

const assembling: Case[] = [
  ...Object.entries(NUMBER_TABLES).map(([name, table]) => ({
    name: `VectorAssembler on ${name}`,
    table,
    stages: assemble(["c", "v", "a"]),
    refuses: name === "missing",
  })),
  ...["error", "skip", "keep"].flatMap((mode) =>
    (["null", "NaN"] as const).flatMap((missingAs) =>
      Object.entries({ numbers: missing, "mixed types": mixed }).map(([name, table]) => ({
        name: `VectorAssembler ${mode} on ${name} with ${missingAs}`,
        table,
        missingAs,
        stages: assemble(Object.keys(table), mode),
        refuses: mode === "error",
      })),
    ),
  ),
  ...(["dense", "sparse", "missing"] as const).map((name) => ({
    name: `VectorToColumns on ${name}`,
    table: NUMBER_TABLES[name],
    stages: [{ stage: "VectorToColumns", params: { inputCol: "v", outputCols: ON_COLUMNS.outputCols } }],
  })),
  { name: "VectorAssembler passes a NaN inside a vector", table: missing, stages: assemble(["v", "c"]) },
  { name: "VectorAssembler takes a column twice", table: dense, stages: assemble(["a", "a"]) },
  { name: "VectorAssembler refuses text", table: { t: ["x"] }, stages: assemble(["t"]), refuses: true },
];

export const cases: Case[] = [...acrossSettings, ...edges, ...assembling];
