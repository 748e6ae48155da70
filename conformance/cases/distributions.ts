import type { RawParams } from "../../src/engine/problems";
import type { Case, CaseStage, Columns } from "../case";
import { draws, NUMBER_TABLES, ON_COLUMNS, ON_VECTOR, UNSEEN_NUMBERS, withVector } from "../tables";

const skewed = withVector({
  a: draws(21, 24, (draw) => 1 / (1.01 - draw)),
  b: draws(22, 24, (draw) => 0.1 + 10 * Math.sqrt(draw)),
  c: draws(23, 24, (draw) => Math.exp(12 * draw - 6)),
});
const positiveWithGaps = withVector({
  a: [1, null, 4, 30, 2],
  b: [0.5, 0.25, 9, null, 1],
  c: [7, 7, 8, 20, 9],
});
const positiveUnseen = withVector({ a: [0.2, 3, 500], b: [0.01, 5, 20], c: [1e-5, 1, 1e4] });
const TABLES = { ...NUMBER_TABLES, skewed };

const LEARNS: Record<string, string[]> = {
  PowerTransformer: ["lambdas"],
  QuantileTransformer: ["quantiles"],
};
const UNDO: CaseStage = { stage: "Denormalize", params: { of: "s1", inputCol: "out", outputCol: "back" } };

function caseOf(
  stage: string,
  params: RawParams,
  name: string,
  table: Columns,
  more: Partial<Case> = {},
): Case {
  return {
    name: `${stage} ${JSON.stringify(params)} on ${name}`,
    table,
    stages: [{ stage, params: { ...(params.inputCols ? {} : ON_VECTOR), ...params }, learns: LEARNS[stage] }],
    // Standardizing subtracts a mean, so results near 0 keep the error of the larger ones.
    ...(stage === "PowerTransformer" ? { tolerance: 1e-6, relativeTo: "feature" } : {}),
    ...more,
  };
}

const undone = (given: Case): Case => ({
  ...given,
  name: `${given.name}, undone`,
  stages: [...given.stages, UNDO],
});

const logs: Case[] = [
  ...[{}, { base: 10 }, { base: 2, offset: 1 }, { base: 1.5, offset: 0.25 }].map((params) =>
    undone(caseOf("Log", params, "skewed", skewed)),
  ),
  ...(["dense", "sparse", "missing", "constant", "one row", "ties"] as const).map((name) =>
    caseOf("Log", { offset: 6 }, name, TABLES[name]),
  ),
  caseOf("Log", ON_COLUMNS, "gaps", positiveWithGaps),
  undone(
    caseOf(
      "Log",
      { offset: 1 },
      "tiny, huge and zero",
      withVector({ a: [0, 1e-18, 1e12], b: [3, 0, 0] }, "sparse"),
    ),
  ),
  caseOf("Log", {}, "zeros and negatives", TABLES.ties, {
    differs: "Log stops at a value that has no logarithm and offers an offset. NumPy gives NaN or −∞.",
  }),
];

const CROWDING =
  "Where values lie close together far from 0, as years and body temperatures do, scikit-learn's PowerTransformer rounds them to a few results or to one. Scalebook takes the power of their ratio to a reference value. Standardized results are then those of exact arithmetic; the others have the same shape on another scale, and a notice says so.";

function powerDifference(table: string, standardize: boolean): string | undefined {
  if (table === "large offsets") return CROWDING;
  if (standardize && (table === "constant" || table === "one row"))
    return "PowerTransformer standardizes a constant to exactly 0, where scikit-learn leaves rounding of about 1e-16.";
  return undefined;
}

const powers: Case[] = [true, false].flatMap((standardize) => {
  const [yeo, box] = ["yeo-johnson", "box-cox"].map((method) => ({ method, standardize }));
  return [
    ...Object.entries(TABLES).map(([name, table]) =>
      caseOf("PowerTransformer", yeo, name, table, { differs: powerDifference(name, standardize) }),
    ),
    caseOf("PowerTransformer", { ...yeo, ...ON_COLUMNS }, "missing", TABLES.missing),
    caseOf("PowerTransformer", yeo, "unseen values", skewed, { apply: positiveUnseen }),
    undone(caseOf("PowerTransformer", yeo, "ties", TABLES.ties)),
    undone(caseOf("PowerTransformer", box, "skewed", skewed)),
    caseOf("PowerTransformer", { ...box, ...ON_COLUMNS }, "gaps", positiveWithGaps),
    caseOf("PowerTransformer", box, "unseen values", skewed, { apply: positiveUnseen }),
  ];
});

const temperatures = [36.5, 36.6, 36.6, 36.7, 36.8, 36.9, 37, 37.2, 38.1, 39.4];
const ordinary = [1, 2, 2, 3, 5, 8, 13, 21, 34, 55];

const crowdedPowers: Case[] = [true, false].flatMap((standardize) => [
  undone(
    caseOf(
      "PowerTransformer",
      { method: "box-cox", standardize },
      "crowded positives",
      withVector({ a: temperatures, b: ordinary }),
      {
        apply: withVector({ a: [36.55, 38, 35], b: [0.1, 4, 90] }),
        differs: CROWDING,
      },
    ),
  ),
  undone(
    caseOf(
      "PowerTransformer",
      { method: "yeo-johnson", standardize },
      "crowded values of either sign",
      withVector({ a: temperatures, b: temperatures.map((value) => -value), c: ordinary }),
      { differs: CROWDING },
    ),
  ),
]);

const acrossZero: Case = undone(
  caseOf(
    "PowerTransformer",
    {},
    "crowded timestamps, applied across 0",
    withVector({ a: ordinary.map((value) => 1.7e9 + value), b: ordinary.map((value) => -1.7e9 - value) }),
    { apply: withVector({ a: [-3, 0, 2, 1.7e9], b: [3, 0, -2, -1.7e9] }), differs: CROWDING },
  ),
);

const powerRefusals: Case[] = [
  caseOf("PowerTransformer", { method: "box-cox" }, "negatives", TABLES.dense, { refuses: true }),
  caseOf("PowerTransformer", { method: "box-cox" }, "a constant", { v: [[2], [2]] }, { refuses: true }),
  caseOf("PowerTransformer", { method: "box-cox" }, "unseen negatives", skewed, {
    apply: UNSEEN_NUMBERS,
    refuses: true,
  }),
  caseOf("PowerTransformer", {}, "an infinity", { v: [[1], [Infinity]] }, { refuses: true }),
];

const quantiles: Case[] = ["uniform", "normal"].flatMap((outputDistribution) => {
  const all = { outputDistribution };
  const few = { outputDistribution, nQuantiles: 6 };
  return [
    ...Object.entries(TABLES).flatMap(([name, table]) =>
      [all, few].map((params) => caseOf("QuantileTransformer", params, name, table)),
    ),
    caseOf("QuantileTransformer", { ...all, nQuantiles: 1 }, "dense", TABLES.dense),
    caseOf("QuantileTransformer", { ...all, ...ON_COLUMNS }, "missing", TABLES.missing),
    caseOf("QuantileTransformer", all, "a constant, applied to others", TABLES.constant, {
      apply: UNSEEN_NUMBERS,
    }),
    undone(caseOf("QuantileTransformer", few, "skewed", skewed)),
    undone(
      caseOf("QuantileTransformer", all, "unseen values", TABLES.dense, {
        apply: UNSEEN_NUMBERS,
        relativeTo: "feature",
      }),
    ),
    caseOf(
      "QuantileTransformer",
      all,
      "far tails",
      { v: [[0], [1]] },
      {
        apply: { v: [[2e-7], [1e-5], [0.003], [0.007], [0.4999], [0.9999]] },
        // scikit-learn also measures a share down from 1, which costs a tiny one its last digits.
        relativeTo: outputDistribution === "uniform" ? "feature" : "value",
      },
    ),
    caseOf("QuantileTransformer", all, "an infinity", { v: [[1], [Infinity]] }, { refuses: true }),
  ];
});

const sampled: Case = {
  name: "QuantileTransformer where scikit-learn samples",
  table: skewed,
  stages: [
    {
      stage: "QuantileTransformer",
      params: { ...ON_VECTOR, nQuantiles: 5 },
      referenceParams: { subsample: 10 },
    },
  ],
  differs:
    "QuantileTransformer learns from every row. scikit-learn samples once there are more than `subsample` (10,000).",
};

export const cases: Case[] = [
  ...logs,
  ...powers,
  ...crowdedPowers,
  acrossZero,
  ...powerRefusals,
  ...quantiles,
  sampled,
];
