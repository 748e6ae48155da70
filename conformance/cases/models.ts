import { assignClusters, fitKMeans } from "../../src/engine/models/k-means";
import type { Rows } from "../../src/engine/models/rows";
import type { RawParams } from "../../src/engine/problems";
import { unwatchedTask } from "../../src/engine/task";
import type { Case, Columns, Probe } from "../case";
import { draws, sparse } from "../tables";

/** Synthetic rows: two measurements in different units and a three-way one-hot category, with labels that follow them. */
function synthetic(
  seed: number,
  count: number,
  lay: (row: number[]) => Columns[string][number] = (row) => row.slice(0, 4),
): Columns {
  const [a, b, noise] = [0, 1, 2].map((at) =>
    draws(seed + at * 101, count, (draw) => Number(draw.toFixed(4))),
  );
  const rows = a.map((_, row) => [
    a[row] * 10,
    1000 + b[row] * 900,
    ...[0, 1, 2].map((kind) => Number(row % 3 === kind)),
  ]);
  const signal = a.map((_, row) => a[row] + b[row] + (row % 3) / 4 + 2 * noise[row]);
  return {
    v: rows.map(lay),
    y: signal.map((value) => Number((40 * value + 100).toFixed(2))),
    two: signal.map((value) => Number(value > 2.2)),
    three: signal.map((value) => Number(value > 1.8) + Number(value > 2.6)),
  };
}

const ROWS = 45;
const table = synthetic(7, ROWS);
const apply = synthetic(900, 9);
const withGaps = (name: string): Columns => ({
  ...table,
  [name]: table[name].map((cell, row) => (row % 7 === 3 ? null : cell)),
});
const SHAPES: Record<string, Columns> = {
  sparse: synthetic(7, ROWS, (row) => sparse([...row.slice(0, 4), ...Array(300).fill(0)])),
  "a constant feature": synthetic(7, ROWS, (row) => [...row.slice(0, 4), 2]),
  "collinear one-hot features": synthetic(7, ROWS, (row) => row),
};

const named = (params: RawParams): string =>
  Object.entries(params)
    .map(([key, value]) => `${key} ${value}`)
    .join(", ") || "defaults";

function model(
  stage: string,
  name: string,
  params: RawParams,
  more: Partial<Case> = {},
  referenceParams?: RawParams,
): Case {
  return {
    name: `${stage}: ${name}`,
    table,
    stages: [{ stage, params: { featuresCol: "v", ...params }, referenceParams }],
    relativeTo: "feature",
    ...more,
  };
}

const TO_THE_OPTIMUM = { maxIter: 1000, tol: 1e-14 };

function linear(name: string, params: RawParams, more: Partial<Case> = {}): Case {
  return model(
    "LinearRegression",
    name,
    { labelCol: "y", ...params },
    { tolerance: 1e-8, ...more },
    TO_THE_OPTIMUM,
  );
}

function logistic(name: string, params: RawParams, more: Partial<Case> = {}): Case {
  return model(
    "LogisticRegression",
    name,
    { labelCol: "two", ...params },
    { tolerance: 1e-5, ...more },
    TO_THE_OPTIMUM,
  );
}

const PENALTIES = [
  {},
  { standardization: false },
  { fitIntercept: false },
  { standardization: false, fitIntercept: false },
];

export const cases: Case[] = [
  ...[{}, { fitIntercept: false }, ...PENALTIES.map((params) => ({ regParam: 8, ...params }))].map((params) =>
    linear(named(params), params, { apply }),
  ),
  ...[true, false].map((standardization) =>
    linear(
      `l-bfgs, standardization ${standardization}`,
      { regParam: 8, solver: "l-bfgs", standardization },
      { tolerance: 1e-6 },
    ),
  ),
  ...Object.entries(SHAPES).flatMap(([name, shaped]) => [
    linear(name, {}, { table: shaped, tolerance: 1e-6 }),
    logistic(name, { regParam: 0.05 }, { table: shaped }),
  ]),
  linear(
    "a constant feature and no intercept",
    { regParam: 1, fitIntercept: false },
    { table: SHAPES["a constant feature"] },
  ),
  linear("missing labels", { regParam: 1 }, { table: withGaps("y") }),
  linear("a constant label", { regParam: 1 }, { table: { ...table, y: table.y.map(() => 4) } }),
  linear(
    "a constant label, a penalty and no intercept",
    { regParam: 1, fitIntercept: false },
    { table: { ...table, y: table.y.map(() => 4) }, refuses: true },
  ),
  linear(
    "an L1 penalty",
    { regParam: 1, elasticNetParam: 1 },
    { differs: "Scalebook has only the L2 penalty, and refuses L1." },
  ),

  ...["two", "three"].flatMap((labelCol) =>
    [{}, ...PENALTIES.slice(0, 3).map((params) => ({ regParam: 0.1, ...params }))].map((params) =>
      logistic(`${labelCol} classes, ${named(params)}`, { labelCol, ...params }, { apply }),
    ),
  ),
  logistic("two classes as multinomial", { regParam: 0.1, family: "multinomial" }),
  logistic("a threshold, and the scores", { regParam: 0.1, threshold: 0.3, rawPredictionCol: "scores" }),
  logistic("thresholds, and the scores", {
    labelCol: "three",
    regParam: 0.1,
    thresholds: [0.2, 0.5, 0.3],
    rawPredictionCol: "scores",
  }),
  logistic("missing labels", { regParam: 0.1 }, { table: withGaps("two") }),
  logistic(
    "no class 0",
    { regParam: 0.1 },
    { table: { ...table, two: table.two.map((label) => Number(label) + 1) }, relativeTo: "row" },
  ),
  logistic("one class", {}, { table: { ...table, two: table.two.map(() => 1) } }),
  logistic("three classes as binomial", { labelCol: "three", family: "binomial" }, { refuses: true }),
  logistic("a label that is no class", { labelCol: "y" }, { refuses: true }),

  ...[
    ["KNeighborsClassifier", "three"],
    ["KNeighborsRegressor", "y"],
  ].flatMap(([stage, labelCol]) => [
    model(stage, "defaults", { labelCol }, { apply }),
    model(stage, "k 4, with missing labels", { labelCol, k: 4 }, { table: withGaps(labelCol) }),
    model(stage, "sparse", { labelCol, k: 2 }, { table: SHAPES.sparse }),
    model(stage, "more neighbours than rows", { labelCol, k: ROWS + 1 }, { refuses: true }),
  ]),
  model(
    "KNeighborsClassifier",
    "classes −1 and 1",
    { labelCol: "two" },
    { table: { ...table, two: table.two.map((label) => 2 * Number(label) - 1) } },
  ),

  ...Object.entries({ dense: table, sparse: SHAPES.sparse }).map(([name, given]): Case => ({
    name: `KMeans: Spark's centres, ${name}`,
    table: given,
    stages: [
      {
        stage: "KMeans",
        params: { featuresCol: "v", k: 3, seed: 5 },
        pin: { attributes: ["clusterCenters"], toFitted: (attributes) => attributes },
      },
    ],
  })),
];

interface Clustered {
  clusters: number[];
  sparkCost: number;
  sklearnCost: number;
}

/** `gap` is the distance between the groups, whose own width is 1. */
function clustering(name: string, gap: number): Probe {
  const [across, up] = [3, 4].map((seed) => draws(seed, 120, (draw) => draw));
  const points = across.map((x, row) => [x + gap * (row % 2), up[row] + gap * Number(row % 4 > 1)]);
  const rows: Rows = {
    count: points.length,
    size: 2,
    storage: { layout: "dense", values: Float64Array.from(points.flat()) },
  };
  return {
    name: `KMeans: ${name}`,
    python: "clusters",
    input: { rows: points, k: 4 },
    async judge(answer) {
      const { clusters, sparkCost, sklearnCost } = answer as Clustered;
      const { centres, cost } = await fitKMeans(
        rows,
        { k: 4, maxIter: 20, tol: 1e-4, seed: 1 },
        unwatchedTask,
      );
      if (cost > 1.01 * Math.min(sparkCost, sklearnCost))
        return `the cost is ${cost}, against Spark's ${sparkCost} and scikit-learn's ${sklearnCost}`;
      const ours = (await assignClusters(centres, rows, unwatchedTask)).clusters;
      const pairs = new Set(clusters.map((cluster, row) => `${cluster} ${ours[row]}`));
      return gap > 2 && pairs.size !== 4 ? "the rows are grouped differently" : undefined;
    },
  };
}

export const probes: Probe[] = [
  clustering("Spark's clusters where the groups are apart", 5),
  clustering("a cost within 1% of the best where they overlap", 0.6),
];
