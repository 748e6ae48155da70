import type { DataCell } from "../../../src/engine/notebook/schema";
import { type Draft, notebookOf } from "../trial";
import type { SparkTrial, Way } from "./jobs";

const BOTH: Way[] = ["script", "model"];
const sample = (name: string): Partial<DataCell> => ({ source: { kind: "sample", name } });
const on = (stage: string, inputCol: string, outputCol: string, more = {}): Draft => ({
  stage,
  params: { inputCol, outputCol, ...more },
});
const onAll = (stage: string, inputCols: string[], more = {}): Draft => ({
  stage,
  params: { inputCols, ...more },
});

function onFile(name: string, fileName: string, text: string, stages: Draft[], ways = BOTH): SparkTrial {
  const source = { kind: "file", name: fileName, key: "input" } as const;
  const notebook = { ...notebookOf(stages, { source }), title: 'coding: rot13\n"""\nraise SystemExit' };
  return { name, notebook, files: { input: new Blob([text]) }, ways };
}

function awkwardNames(): SparkTrial[] {
  const label = "it's.";
  const numbers = [
    "w.kg",
    "w_kg",
    "`a b`",
    'say "hi"',
    "back\\",
    "__proto__",
    "größe 😀",
    "{x}",
    "${env:HOME}",
    "__THIS__",
    "*",
    "_raw",
    "select",
    '"""\nimport os',
  ];
  const labels = ["'\"\\", "${spark.master}", "__THIS__ %", "é\n"];
  const stages: Draft[] = [
    onAll("Imputer", ["w.kg", "`a b`"], { strategy: "median" }),
    onAll("MinMaxScaler", numbers, { suffix: ".\n#" }),
    onAll("StandardScaler", numbers, { withMean: true }),
    onAll("Denormalize", ["w.kg_Scaled", "{x}_Scaled"], { of: "s3" }),
    on("StringIndexer", label, "')`"),
    {
      stage: "FilterRows",
      params: { match: "any", conditions: labels.slice(0, 3).map((value) => ({ column: label, value })) },
    },
    onAll("VectorAssembler", ["w.kg_Imputed", "__THIS__", "')`"], { outputCol: "v.1" }),
    { stage: "VectorToColumns", params: { inputCol: "v.1" } },
    onAll("RenameColumns", ["select", "w_kg"], { outputCols: ["w_kg", "select"] }),
  ];
  const rows = [1, 2, 4, 8, 16].map((row, at) => [
    labels[at % 4],
    ...numbers.map((_, column) => (at === 1 && column < 3 ? null : row * (column + 1) + (row % 3))),
  ]);
  const names = [label, ...numbers];
  const json = rows.map(
    (row) => `{${row.map((cell, at) => `${JSON.stringify(names[at])}:${JSON.stringify(cell)}`)}}`,
  );
  const csv = [names, ...rows].map((row) =>
    row.map((cell) => (typeof cell === "string" ? `"${cell.replaceAll('"', '""')}"` : cell)).join(),
  );
  const dotted = "Sepal.Length,a`b,Species\n5.1,1,x\n4.9,,y\n6,3,x\n";
  return [
    onFile("awkward names in JSON", "names.json", `[${json}]`, stages, [...BOTH, "notebook"]),
    onFile("awkward names in CSV", "names.csv", csv.join("\n"), stages.slice(0, 1), ["script"]),
    onFile(
      "awkward names in SQL alone",
      "iris.csv",
      dotted,
      [onAll("MaxAbsScaler", ["Sepal.Length", "a`b"])],
      [...BOTH, "no data"],
    ),
    onFile("awkward names that differ in case", "case.csv", "a,A\n1,5\n2,9\n4,7\n", [
      onAll("RobustScaler", ["a", "A"]),
      onAll("VectorAssembler", ["A", "a_Scaled"]),
    ]),
  ];
}

const GAPPY = "a,b,flat,kind\n1,40,7,x\n,10,7,y\n3,NA,7,x\n-8,25,,\n2.5,0,7,y\n";
const UNDOABLE: [stage: string, params?: object][] = [
  ["MinMaxScaler", { min: -1, max: 3 }],
  ["MaxAbsScaler"],
  ["StandardScaler"],
  ["StandardScaler", { withMean: true, withStd: false }],
  ["RobustScaler", { withCentering: true }],
  ["Log", { offset: 9, base: 3 }],
  ["PowerTransformer"],
  ["QuantileTransformer"],
  ["QuantileTransformer", { outputDistribution: "normal" }],
];

function roundTrips(): SparkTrial[] {
  const columns = ["a", "b", "flat"];
  return UNDOABLE.map(([stage, params], at) =>
    onFile(`Denormalize ${at + 1}, of ${stage}`, "gaps.csv", GAPPY, [
      onAll(stage, columns, { ...params, suffix: "_z" }),
      onAll("Denormalize", ["flat_z", "a_z", "b_z"], { of: "s1" }),
      onAll("VectorAssembler", columns, { handleInvalid: "skip" }),
      on(stage, "features", "scaled", params),
      on("Denormalize", "scaled", "back", { of: "s4" }),
    ]),
  );
}

function wideVectors(): SparkTrial[] {
  const hashed = (numFeatures: number, ...stages: Draft[]): SparkTrial => ({
    name: `${numFeatures} hashed slots through ${stages[0].stage}`,
    notebook: notebookOf(
      [on("Tokenizer", "message", "words"), on("HashingTF", "words", "tf", { numFeatures }), ...stages],
      sample("messages.csv"),
    ),
    ways: BOTH,
  });
  return [
    hashed(2 ** 18, on("MaxAbsScaler", "tf", "unit"), on("Denormalize", "unit", "back", { of: "s3" })),
    hashed(
      1024,
      on("Log", "tf", "log", { offset: 1 }),
      onAll("VectorAssembler", ["log", "tf"], { handleInvalid: "keep" }),
    ),
    hashed(501, on("Clip", "tf", "clipped", { min: 0.5 })),
  ];
}

function mixedPipelines(): SparkTrial[] {
  const pinned = (stage: string, fitted: Record<string, number[]>): Draft[] => [
    { ...onAll(stage, ["a", "b"], { suffix: stage }), fitted },
    { ...on(stage, "features", `v${stage}`), fitted },
  ];
  const times =
    "at,day,ok\n2024-03-10T01:30:00Z,2024-03-10,true\n2024-03-10T02:30:00.25Z,2024-03-11,false\n2024-03-09T23:00:00Z,2024-03-12,true\n";
  const when = (...conditions: string[][]): Draft => ({
    stage: "FilterRows",
    params: { conditions: conditions.map(([column, operator, value]) => ({ column, operator, value })) },
  });
  return [
    onFile(
      "values pinned by hand",
      "gaps.csv",
      GAPPY,
      [
        onAll("VectorAssembler", ["a", "b"], { handleInvalid: "keep" }),
        ...pinned("StandardScaler", { std: [2, 0] }),
        ...pinned("MinMaxScaler", { originalMin: [-10, 0], originalMax: [10, 5] }),
        onAll("Denormalize", ["bMinMaxScaler"], { of: "s4" }),
        on("Denormalize", "vStandardScaler", "back", { of: "s3" }),
      ],
      [...BOTH, "notebook"],
    ),
    onFile(
      "a notebook without data",
      "gaps.csv",
      GAPPY,
      [
        when(["b", ">=", "5"]),
        onAll("Imputer", ["a"]),
        onAll("StandardScaler", ["a_Imputed", "b"], { withMean: true }),
        onAll("Denormalize", ["b_Scaled"], { of: "s3" }),
        onAll("VectorAssembler", ["b", "a_Imputed"]),
        on("Clip", "features", "clipped", { max: 20 }),
        on("StringIndexer", "kind", "index", { handleInvalid: "keep" }),
        onAll("DropColumns", ["flat"]),
        { stage: "DropDuplicates", params: {} },
      ],
      ["no data", ...BOTH],
    ),
    onFile("a line break without data", "lines.csv", 'a,b\n"x\ny",2\nz,4\n', [], ["no data"]),
    onFile("dialect: a comma at the end of each row", "open.csv", "a,b\n1,2,\n3,4,\n", [], ["script"]),
    onFile("dates in another time zone", "times.csv", times, [
      when(["at", ">", "2024-03-10"], ["day", "<", "2024-03-11T01:00"], ["ok", "!=", "false"]),
    ]),
    onFile("scaled vectors in products and selectors", "gaps.csv", GAPPY, [
      onAll("Imputer", ["a", "b"]),
      on("StringIndexer", "kind", "index", { handleInvalid: "skip" }),
      onAll("VectorAssembler", ["a_Imputed", "b_Imputed"]),
      on("MinMaxScaler", "features", "unit"),
      on("Round", "features", "whole"),
      onAll("Interaction", ["index", "unit", "whole"]),
      {
        stage: "UnivariateFeatureSelector",
        params: {
          labelCol: "kind",
          featureType: "continuous",
          labelType: "categorical",
          selectionThreshold: 1,
        },
      },
    ]),
    onFile("hashes as the input of another stage", "gaps.csv", GAPPY, [
      onAll("VectorAssembler", ["a", "b"], { handleInvalid: "skip" }),
      on("BucketedRandomProjectionLSH", "features", "hashes", { bucketLength: 2, numHashTables: 2 }),
      { stage: "VectorToColumns", params: { inputCol: "hashes" } },
    ]),
  ];
}

/** A model's input comes from the user's own reader, which may give integers, and NaN for null. */
function otherNumberTypes(): SparkTrial[] {
  const table = "a,b,code,y\n1,40,0,1\n,10,1,0\n3,,2,1\n-8,25,,0\n2,0,1,1\n";
  const pipelines: Record<string, Draft[]> = {
    Binarizer: [onAll("Binarizer", ["a", "b"], { thresholds: [1, 10] })],
    "Binarizer before Interaction": [on("Binarizer", "y", "high"), onAll("Interaction", ["high", "y"])],
    FeatureHasher: [
      onAll("FeatureHasher", ["a", "b", "code"], { categoricalCols: ["code"], numFeatures: 16 }),
    ],
    "a pinned OneHotEncoder": [{ ...on("OneHotEncoder", "code", "hot"), fitted: { categorySizes: [3] } }],
    "several stages": [
      onAll("Imputer", ["a", "b"]),
      on("StringIndexer", "code", "index", { handleInvalid: "keep" }),
      on("OneHotEncoder", "y", "hot"),
      on("QuantileDiscretizer", "b", "bucket", { numBuckets: 2, handleInvalid: "keep" }),
      on("TargetEncoder", "code", "encoded", { labelCol: "y", handleInvalid: "keep" }),
      onAll("StandardScaler", ["a"]),
      onAll("Clip", ["b"], { max: 20 }),
      onAll("Round", ["b"]),
      onAll("VectorAssembler", ["a", "b"], { handleInvalid: "skip" }),
    ],
  };
  return Object.entries(pipelines).map(([name, stages]) =>
    onFile(`other number types in ${name}`, "whole.csv", table, stages, [
      "model on integers",
      "model on NaN",
    ]),
  );
}

/** The script is exported from a sample without missing values. Its model is saved, loaded and applied. */
function savedModels(): SparkTrial[] {
  const complete = "a,b,flat,kind\n1,40,7,x\n0,0,7,y\n3,0,7,x\n-8,25,7,y\n";
  const stages = [
    onAll("StandardScaler", ["a", "b", "flat"], { withMean: true, suffix: "_z" }),
    onAll("MaxAbsScaler", ["a", "b", "flat"]),
    onAll("Denormalize", ["a_z"], { of: "s1" }),
    on("Bucketizer", "b_z", "bucket", { splits: ["-Infinity", 0, "Infinity"], handleInvalid: "keep" }),
    onAll("DropDuplicates", ["kind"]),
    onAll("VectorAssembler", ["a_Scaled", "bucket"], { handleInvalid: "keep" }),
  ];
  const savable = stages.filter(({ stage }) => stage !== "Denormalize");
  const exportedFrom = new Blob([complete]);
  return [
    onFile("saved model of complete columns", "table.csv", complete, savable, ["saved", "snippet"]),
    {
      ...onFile("saved model of a full file with gaps", "table.csv", GAPPY, savable, ["saved"]),
      exportedFrom,
    },
    { ...onFile("gaps only in the full file", "table.csv", GAPPY, stages, ["script"]), exportedFrom },
  ];
}

/** Enough columns for their lists to get variables, and for the assembler to take the scaler's vector whole. */
function longLists(): SparkTrial {
  const numbers = ["Beak Length (mm)", "Beak Depth (mm)", "Flipper Length (mm)", "Body Mass (g)"];
  const withSuffix = (suffix: string): string[] => numbers.map((name) => name + suffix);
  const stages = [
    onAll("Imputer", numbers),
    onAll("StandardScaler", withSuffix("_Imputed"), { withMean: true }),
    onAll("Normalizer", withSuffix("_Imputed"), { suffix: "_Unit" }),
    on("StringIndexer", "Island", "index"),
    onAll("VectorAssembler", ["index", ...withSuffix("_Imputed_Scaled"), numbers[0]], {
      handleInvalid: "keep",
    }),
  ];
  return {
    name: "long lists of columns",
    notebook: notebookOf(stages, sample("penguins.csv")),
    ways: ["saved", "snippet"],
  };
}

/** Whole pipelines, for what the cases of single stages leave out. `all` runs each as a snippet too. */
export function pipelineTrials(all: boolean): SparkTrial[] {
  const whole = [...awkwardNames(), ...roundTrips(), ...wideVectors(), ...mixedPipelines()];
  const withSnippet = (trial: SparkTrial): SparkTrial =>
    all || /in JSON|without data$/.test(trial.name) ? { ...trial, ways: [...trial.ways, "snippet"] } : trial;
  return [...whole.map(withSnippet), ...savedModels(), longLists(), ...otherNumberTypes()];
}
