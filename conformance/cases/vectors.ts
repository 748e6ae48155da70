import type { RawParams } from "../../src/engine/problems";
import type { PlainCell } from "../../src/engine/testing/tables";
import type { Case, Columns } from "../case";
import { draws, NUMBER_TABLES, sparse, UNSEEN_NUMBERS } from "../tables";

const { dense, missing } = NUMBER_TABLES;
const TABLES = Object.entries(NUMBER_TABLES);
const NO_VECTOR = { v: [[1, 2, 3], null, [4, 0, 6]] };
const WIDE = {
  v: Array.from({ length: 20 }, (_, row) =>
    sparse(draws(row + 1, 9, (draw) => (draw < 0.7 ? 0 : draw * 40 - 33))),
  ),
};

function on(name: string, table: Columns, stage: string, params: RawParams, more: Partial<Case> = {}): Case {
  return {
    name: `${stage}: ${name}`,
    table,
    stages: [{ stage, params: { inputCol: "v", outputCol: "out", ...params } }],
    ...more,
  };
}

function pca(name: string, table: Columns, k: number, more: Partial<Case> = {}): Case {
  const given = on(
    `${name}, k ${k}`,
    table,
    "PCA",
    { k },
    { tolerance: 1e-9, upToSign: true, relativeTo: "feature", ...more },
  );
  return { ...given, stages: [{ ...given.stages[0], learns: ["explainedVariance"] }] };
}

function interaction(name: string, table: Columns, inputCols: string[], more: Partial<Case> = {}): Case {
  return {
    name: `Interaction: ${name}`,
    table,
    stages: [{ stage: "Interaction", params: { inputCols, outputCol: "out" } }],
    ...more,
  };
}

function assembledInteraction(name: string, table: Columns): Case {
  const given = interaction(name, table, ["c", "left", "right"]);
  const before = [
    { stage: "VectorAssembler", params: { inputCols: ["v"], outputCol: "left" } },
    {
      stage: "VectorAssembler",
      params: { inputCols: ["b", "a"], outputCol: "right", handleInvalid: "keep" },
    },
  ];
  return { ...given, stages: [...before, ...given.stages] };
}

function withCategories(inputCols: string[], store: (row: number[]) => PlainCell = (row) => row): Case {
  const table = {
    pet: ["é", "b", "é", "東京", "b", "é"],
    x: [1.5, -2, 3, 4, 0, 6],
    v: [
      [0, 1],
      [5, 2],
      [7, 3],
      [0, 4],
      [5, 5],
      [7, 6],
    ].map(store),
  };
  const given = interaction(`categories in ${inputCols.join(" × ")}`, table, inputCols);
  const before = [
    { stage: "StringIndexer", params: { inputCol: "pet", outputCol: "index" } },
    { stage: "OneHotEncoder", params: { inputCol: "index", outputCol: "oneHot" } },
    { stage: "Binarizer", params: { inputCol: "x", outputCol: "flag" } },
    { stage: "VectorAssembler", params: { inputCols: ["x", "index"], outputCol: "assembled" } },
    { stage: "VectorIndexer", params: { inputCol: "v", outputCol: "indexed", maxCategories: 3 } },
  ];
  return { ...given, stages: [...before, ...given.stages] };
}

function slicer(name: string, params: RawParams, more: Partial<Case> = {}): Case {
  const given = on(name, dense, "VectorSlicer", { inputCol: "named", ...params }, more);
  return {
    ...given,
    stages: [
      { stage: "VectorAssembler", params: { inputCols: ["a", "b", "c"], outputCol: "named" } },
      ...given.stages,
    ],
  };
}

const refuses = { refuses: true };
const OFFSETS = dense.a.map((a, row) => [1e9 + Number(a), -1e12 + Number(dense.b[row]) / 50]);

export const cases: Case[] = [
  ...[1, 2].flatMap((k) => [
    pca("dense", dense, k),
    pca("sparse", NUMBER_TABLES.sparse, k),
    pca("ties", NUMBER_TABLES.ties, k),
  ]),
  pca("ties", NUMBER_TABLES.ties, 3),
  pca("wide and sparse", WIDE, 9),
  pca("constant", NUMBER_TABLES.constant, 1),
  pca("large offsets", { v: OFFSETS }, 2, { tolerance: 1e-6 }),
  pca("unseen rows", dense, 2, { apply: UNSEEN_NUMBERS }),
  pca("fewer rows than features", { v: WIDE.v.slice(0, 4) }, 2),
  pca("one row", NUMBER_TABLES["one row"], 1, refuses),
  pca("missing", missing, 2, refuses),
  pca("no vector", NO_VECTOR, 2, refuses),
  pca("too many components", dense, 4, refuses),
  pca("no components", dense, 0, refuses),
  pca("another size", dense, 2, { apply: WIDE, ...refuses }),
  pca(
    "no variance",
    {
      v: [
        [1, 2],
        [1, 2],
        [1, 2],
      ],
    },
    1,
    { differs: "When no feature varies, PCA reports an explained variance of 0, where Spark reports NaN." },
  ),

  ...TABLES.flatMap(([name, table]) => [
    assembledInteraction(name, table),
    on(name, table, "PolynomialExpansion", {}),
    on(name, table, "ElementwiseProduct", { scalingVec: [0, -1.5, 1e3] }),
    on(name, table, "VectorSlicer", { indices: [2, 0] }),
    ...[false, true].map((inverse) =>
      on(`${name}, inverse ${inverse}`, table, "DCT", { inverse }, { relativeTo: "row" }),
    ),
  ]),

  interaction("one column", dense, ["a"]),
  interaction("booleans", { on: [true, false, true], x: [2, 3, -4] }, ["on", "x"], refuses),
  interaction("a column twice", dense, ["a", "a"], refuses),
  ...[
    ["index", "x"],
    ["x", "index", "oneHot"],
    ["assembled", "x"],
    ["indexed", "index"],
    ["flag", "x"],
  ].map((inputCols) => withCategories(inputCols)),
  {
    ...withCategories(["indexed", "x"], sparse),
    differs:
      "Interaction reads a category index of 0 as the first category in any vector. Spark loses it when the row happens to be stored sparse.",
  },
  interaction("no columns", dense, [], refuses),
  interaction("text", { t: ["a"], x: [1] }, ["t", "x"], refuses),
  interaction("a missing number", missing, ["a", "c"], refuses),
  interaction("a vector with unnamed slots", dense, ["a", "v"], {
    differs:
      "Interaction takes any vector. Spark needs one whose slots are described, as a VectorAssembler's are.",
  }),
  interaction("a number that is NaN", missing, ["a", "c"], {
    missingAs: "NaN",
    differs: "Interaction stops at a missing number, as Spark does at a null. Spark lets a NaN through.",
  }),

  ...[1, 3, 5].map((degree) => on(`degree ${degree}`, dense, "PolynomialExpansion", { degree })),
  on("wide and sparse", { v: WIDE.v.slice(0, 8) }, "PolynomialExpansion", { degree: 3 }),
  on("degree 0", dense, "PolynomialExpansion", { degree: 0 }, refuses),
  on("too wide", WIDE, "PolynomialExpansion", { degree: 60 }, refuses),
  on("no vector", NO_VECTOR, "PolynomialExpansion", {}, refuses),

  on("too few weights", dense, "ElementwiseProduct", { scalingVec: [1, 2] }, refuses),
  on("no weights", dense, "ElementwiseProduct", {}, refuses),
  on("no vector", NO_VECTOR, "ElementwiseProduct", { scalingVec: [1, 2, 3] }, refuses),

  ...[1, 2, 16, 61].flatMap((size) =>
    [false, true].map((inverse) =>
      on(
        `${size} slots, inverse ${inverse}`,
        { v: [draws(size, size, (draw) => draw * 9 - 3)] },
        "DCT",
        { inverse },
        { relativeTo: "row" },
      ),
    ),
  ),
  on("no vector", NO_VECTOR, "DCT", {}, refuses),

  slicer("names", { names: ["c", "a"] }),
  slicer("positions, then names", { indices: [1], names: ["a"] }),
  slicer("chosen both ways", { indices: [0], names: ["a"] }, refuses),
  slicer("a repeated position", { indices: [1, 1] }, refuses),
  slicer("an unknown name", { names: ["d"] }, refuses),
  slicer("beyond the end", { indices: [3] }, refuses),
  slicer("nothing chosen", {}, refuses),
];
