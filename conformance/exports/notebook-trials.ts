import { LESSONS } from "../../src/engine/notebook/lessons";
import { parseNotebook } from "../../src/engine/notebook/parse";
import { type DataCell, stageCellsOf } from "../../src/engine/notebook/schema";
import { type Draft, notebookOf, sampleBlob, type Trial } from "./trial";

const sample = (name: string): Partial<DataCell> => ({ source: { kind: "sample", name } });
const SPLIT = { test: { kind: "split", fraction: 0.3, seed: -7 } } as const;

export async function lessonTrials(): Promise<Trial[]> {
  const texts = await Promise.all(LESSONS.map(({ name }) => sampleBlob(`${name}.scalebook.json`).text()));
  return LESSONS.map(({ name }, at) => {
    const notebook = parseNotebook(texts[at], name);
    const trained = stageCellsOf(notebook).filter(({ stage, fitted }) => stage === "Word2Vec" && !fitted);
    return {
      name: `lesson ${name}`,
      notebook,
      asCommand: at === 0,
      lacks: trained.map(({ params }) => String(params!.outputCol)),
    };
  });
}

const AWKWARD = [
  "w.kg",
  "`a b`",
  'say "hi"',
  "it's",
  "back\\",
  "__proto__",
  "0",
  "größe 😀",
  "{x}",
  "=1+1",
  '"""\nimport os',
  "df",
  "np.nan",
];

function awkwardNames(): Trial[] {
  const rows = [1, 2, 4, 8].map((row) =>
    AWKWARD.map((_, at) => (at === 3 ? `'"\\${row % 3}` : row * (at + 1) + (row % 3))),
  );
  const json = `[${rows.map((row) => `{${row.map((cell, at) => `${JSON.stringify(AWKWARD[at])}:${JSON.stringify(cell)}`)}}`)}]`;
  const numbers = AWKWARD.filter((_, at) => at !== 3);
  const notebook = notebookOf([
    { stage: "MinMaxScaler", params: { inputCols: numbers, suffix: "\n#" } },
    { stage: "StringIndexer", params: { inputCol: "it's", outputCol: "')" } },
    { stage: "FilterRows", params: { conditions: [{ column: "it's", operator: "!=", value: `'"\\2` }] } },
    { stage: "FeatureHasher", params: { inputCols: AWKWARD, numFeatures: 64 } },
    { stage: "RenameColumns", params: { inputCols: ["df", "0"], outputCols: ["0", "df"] } },
  ]);
  const title = 'coding: rot13\n"""\nraise SystemExit';
  return (["parquet", "json"] as const).map((writes) => ({
    name: `awkward names, written as ${writes}`,
    notebook: { ...notebook, title },
    files: { input: new Blob([json]) },
    writes,
  }));
}

const WORDS: Draft = {
  stage: "RegexTokenizer",
  params: { inputCol: "message", outputCol: "words", pattern: "[^\\p{L}]+" },
};
const on = (stage: string, inputCol: string, outputCol: string, more = {}): Draft => ({
  stage,
  params: { inputCol, outputCol, ...more },
});

function textTrials(): Trial[] {
  const hashed = notebookOf(
    [
      WORDS,
      on("StopWordsRemover", "words", "kept"),
      on("HashingTF", "kept", "tf"),
      on("IDF", "tf", "idf"),
      on("Normalizer", "idf", "unit"),
      on("MaxAbsScaler", "tf", "maxAbs"),
      on("StandardScaler", "tf", "standard"),
      on("RobustScaler", "tf", "robust", { upper: 0.99 }),
      on("Log", "tf", "log", { offset: 1 }),
      on("Denormalize", "maxAbs", "back", { of: "s6" }),
      on("Binarizer", "tf", "seen"),
      on("MinHashLSH", "tf", "minHash", { numHashTables: 3 }),
      on("BucketedRandomProjectionLSH", "unit", "buckets", { bucketLength: 0.001 }),
      on("StringIndexer", "topic", "label"),
      { stage: "VectorAssembler", params: { inputCols: ["label", "idf"] } },
      { stage: "Interaction", params: { inputCols: ["label", "tf"] } },
      { stage: "ChiSqSelector", params: { featuresCol: "tf", numTopFeatures: 20 } },
    ],
    { ...sample("messages.csv"), ...SPLIT },
  );
  const counted = notebookOf(
    [
      WORDS,
      on("RegexTokenizer", "message", "long", { pattern: "\\b\\w\\w+\\b", gaps: false }),
      on("CountVectorizer", "words", "counts", { minDF: 2 }),
      on("MinMaxScaler", "counts", "unit"),
      on("PCA", "counts", "components", { k: 3 }),
      {
        stage: "UnivariateFeatureSelector",
        params: {
          featuresCol: "counts",
          labelCol: "topic",
          featureType: "continuous",
          labelType: "categorical",
          selectionMode: "fwe",
        },
      },
    ],
    sample("messages.csv"),
  );
  const embedded = notebookOf(
    [
      WORDS,
      on("Word2Vec", "words", "embedding", { vectorSize: 4 }),
      on("Normalizer", "embedding", "unit"),
      {
        stage: "RenameColumns",
        params: { inputCols: ["unit", "topic"], outputCols: ["renamed", "subject"] },
      },
      on("NGram", "words", "pairs"),
    ],
    sample("messages.csv"),
  );
  return [
    { name: "2^18 hashed slots, with test rows", notebook: hashed },
    { name: "counted words", notebook: counted },
    { name: "counted words, written as JSON", notebook: counted, writes: "json" },
    { name: "Word2Vec and what needs it are left out", notebook: embedded, lacks: ["embedding", "renamed"] },
  ];
}

export function dataCellTrials(): Trial[] {
  const typed = {
    kind: "typed" as const,
    name: "Typed",
    columns: ["name, full", "size", "day", "ok"],
    rows: [
      ['a "b"', "1,5", "31.01.2024", "true"],
      ["007", "", "01.02.2024", ""],
      ["NA", "1.200,25", "", "false"],
    ],
  };
  const edits = {
    copies: [0, 99],
    values: [
      { row: 3, column: "size", value: 9000 },
      { row: 0, column: "name, full", value: null },
      { row: 1, column: "name, full", value: "new\n" },
      { row: 2, column: "day", value: "2020-05-06T07:08:09Z" },
      { row: 1, column: "ok", value: true },
      { row: 0, column: "size", value: "no longer fits" },
    ],
  };
  const scaled: Draft[] = [{ stage: "RobustScaler", params: { inputCols: ["size"], withCentering: true } }];
  const grouped: Draft[] = [
    { stage: "DropMissing", params: {} },
    { stage: "DropColumns", params: { inputCols: ["split"] } },
    {
      stage: "GroupBy",
      params: { groupCols: ["Species", "Island"], inputCols: ["Body Mass (g)"], deviation: true },
    },
    { stage: "MinMaxScaler", params: { inputCols: ["Body Mass (g)_Mean"] } },
  ];
  return [
    { name: "a typed table", notebook: notebookOf(scaled, { source: typed }), writes: "csv" },
    {
      name: "edits and a split",
      notebook: notebookOf(scaled, { source: typed, edits, ...SPLIT }),
      asCommand: true,
    },
    {
      name: "test rows through a GroupBy",
      notebook: notebookOf(grouped, { ...sample("penguins.csv"), ...SPLIT }),
    },
  ];
}

/** Each stage is undone for one of its columns, after all the others have run. */
function undoneLate(): Trial {
  const inputCols = ["Beak Length (mm)", "Beak Depth (mm)"];
  const stages = [
    "StandardScaler",
    "StandardScaler",
    "MinMaxScaler",
    "MaxAbsScaler",
    "RobustScaler",
    "Log",
    "PowerTransformer",
    "QuantileTransformer",
  ];
  const scalers = stages.map((stage, at) => ({
    stage,
    params: { inputCols, outputCols: [`a${at}`, `b${at}`] },
    fitted: at === 0 ? { std: [2, 3] } : undefined,
  }));
  const undone = stages.map((_, at) => on("Denormalize", `b${at}`, `back${at}`, { of: `s${at + 1}` }));
  return {
    name: "one column undone late",
    notebook: notebookOf([...scalers, ...undone], sample("penguins.csv")),
  };
}

function anotherTable(): Trial {
  const inputCols = ["x", "y"];
  const scalers = [
    "StandardScaler",
    "MinMaxScaler",
    "MaxAbsScaler",
    "RobustScaler",
    "Imputer",
    "QuantileTransformer",
  ];
  const stages = [
    ...scalers.map((stage) => ({
      stage,
      params: { inputCols, outputCols: inputCols.map((name) => name + stage) },
    })),
    on("Denormalize", "yStandardScaler", "back", { of: "s1" }),
    on("StringIndexer", "kind", "index", { handleInvalid: "keep" }),
    on("OneHotEncoder", "index", "hot"),
    on("IndexToString", "index", "label"),
    on("QuantileDiscretizer", "x", "bucket", { numBuckets: 3, handleInvalid: "skip" }),
    { stage: "Interaction", params: { inputCols: ["index", "bucket"] } },
  ];
  return {
    name: "refits on a table with other labels, gaps and a constant column",
    notebook: notebookOf(stages),
    exportedFrom: new Blob(["kind,x,y\na,1,5\nb,2,7\na,3,6\n"]),
    files: { input: new Blob(["kind,x,y\nq,9e-20,0.1\nr,NA,0.1\n,2e-20,0.1\ns,5e-20,\nr,1e-20,0.1\n"]) },
  };
}

export async function notebookTrials(): Promise<Trial[]> {
  return [
    ...(await lessonTrials()),
    ...awkwardNames(),
    ...textTrials(),
    ...dataCellTrials(),
    anotherTable(),
    undoneLate(),
  ];
}
