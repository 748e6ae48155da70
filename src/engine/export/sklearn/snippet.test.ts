import { describe, expect, test } from "vitest";
import { exportInputOf } from "../../testing/exports";
import { exportSnippet } from "./snippet";

// What the snippets compute is checked by running them: see conformance/exports/sklearn/reuse.ts.
async function snippet(text, drafts, cellId = undefined, data = {}) {
  const { code, notices } = await exportSnippet(await exportInputOf(text, drafts, data), cellId);
  return { code, notices, lineCount: code.trimEnd().split("\n").length };
}

/** A synthetic table with `count` number columns and as many text columns. */
function tableOf(count) {
  const numbers = Array.from({ length: count }, (_, at) => `Measurement ${at}`);
  const texts = Array.from({ length: count }, (_, at) => `Kind of thing ${at}`);
  const rows = [1, 2, 4, 8].map((row) => [
    ...numbers.map((_, at) => row * (at + 1)),
    ...texts.map(() => "xy"[Number(row > 2)]),
  ]);
  return { numbers, texts, csv: [[...numbers, ...texts], ...rows].join("\n") };
}

const SCALERS = [
  "StandardScaler",
  "MinMaxScaler",
  "MaxAbsScaler",
  "RobustScaler",
  "Normalizer",
  "MeanNormalizer",
  "PowerTransformer",
  "QuantileTransformer",
];

function sixStages({ numbers, texts }) {
  const ending = (names, suffix) => names.map((name) => name + suffix);
  return [
    { stage: "Imputer", params: { inputCols: numbers, strategy: "median" } },
    { stage: "StringIndexer", params: { inputCols: texts } },
    { stage: "OneHotEncoder", params: { inputCols: ending(texts, "_Index") } },
    {
      stage: "VectorAssembler",
      params: { inputCols: [...ending(numbers, "_Imputed"), ...ending(texts, "_Index_OneHot")] },
    },
    { stage: "StandardScaler", params: { inputCol: "features", outputCol: "scaled", withMean: true } },
    { stage: "PCA", params: { inputCol: "scaled", k: 1 } },
  ];
}

describe.each([2, 80])("on %i columns of each type", (count) => {
  const table = tableOf(count);
  const split = { test: { kind: "split", fraction: 0.25, seed: 1 } };

  test.each(SCALERS)("%s takes at most 20 lines, with the library's class", async (stage) => {
    const { code, lineCount } = await snippet(
      table.csv,
      [{ stage, params: { inputCols: table.numbers } }],
      undefined,
      split,
    );
    expect(lineCount).toBeLessThanOrEqual(20);
    expect(code).toContain(`import ${stage === "MeanNormalizer" ? "MinMaxScaler, StandardScaler" : stage}\n`);
    expect(code.includes("pipeline.fit(df[train])")).toBe(stage !== "Normalizer");
  });

  test("a pinned scaler takes at most 20 lines", async () => {
    const fitted = { std: table.numbers.map((_, at) => at + 0.123456789) };
    const { lineCount } = await snippet(table.csv, [
      { stage: "StandardScaler", params: { inputCols: table.numbers }, fitted },
    ]);
    expect(lineCount).toBeLessThanOrEqual(20);
  });

  test("six stages take at most 45 lines, with one OneHotEncoder", async () => {
    const { code, lineCount } = await snippet(table.csv, sixStages(table), undefined, split);
    expect(lineCount).toBeLessThanOrEqual(45);
    expect(code.match(/OneHotEncoder\(/g)).toHaveLength(1);
    expect(code).not.toMatch(/^(def|class) |OrdinalEncoder/m);
  });
});

test("it says what it assumes and where it differs", async () => {
  const { code, notices } = await snippet("a\n1\n2\n", [
    { stage: "StandardScaler", params: { inputCols: ["a"] } },
  ]);
  expect(code).toMatch(/^# Assumes clean data.*\n# StandardScaler's variance divides by n/m);
  expect(notices).toEqual([{ level: "info", message: expect.stringContaining("not n - 1") }]);
});

test("a cell's snippet has that stage alone, on the table in front of it", async () => {
  const table = tableOf(1);
  const { code } = await snippet(table.csv, sixStages(table), "s3");
  expect(code).toContain('["Kind of thing 0_Index"]');
  expect(code).not.toMatch(/Imputer|Scaler/);
  await expect(snippet(table.csv, [], "s3")).rejects.toThrow("no result yet");
});

test("users' text stays inside literals", async () => {
  const name = `"'\\\nboom() # PCA`;
  const drafts = [
    { stage: "RenameColumns", params: { inputCols: ["a"], outputCols: [name] } },
    { stage: "MinMaxScaler", params: { inputCols: [name] } },
    { stage: "VectorAssembler", params: { inputCols: [`${name}_Scaled`, "b"], outputCol: `${name}!` } },
  ];
  const { code } = await snippet("a,b\n1,2\n3,5\n", drafts);
  expect(code).toContain(String.raw`["\"'\\\nboom() # PCA"]`);
  expect(code).not.toMatch(/^\s*boom\(|import PCA/m);
});
