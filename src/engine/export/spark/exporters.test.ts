import { strFromU8 } from "fflate";
import { parquetReadObjects } from "hyparquet";
import { expect, test } from "vitest";
import { DataLoader } from "../../data/loader";
import { fitPipeline } from "../../pipeline/pipeline";
import { unwatchedTask } from "../../task";
import { cellsFrom } from "../../testing/stages";
import { SPARK_CLASSES } from "./classes";
import { exportModel } from "./model/model";
import { exportJupyter } from "./script/jupyter";
import { LIBRARY } from "./script/library";
import { exportScript } from "./script/script";
import { exportSnippet } from "./snippet";

// What the exports do on Spark is checked by conformance/exports/spark.

const DATA = { kind: "data", id: "data", source: { kind: "file", name: "t.csv", key: "t" } } as const;
const CSV = "a,b.c\n1,10\n3,50\n2,20\n";
const scale = (stage = "MinMaxScaler", more = {}) => ({ stage, params: { inputCols: ["a"] }, ...more });
const withoutData = (...drafts) => ({
  notebook: { format: "scalebook" as const, version: 1 as const, cells: [DATA, ...cellsFrom(...drafts)] },
  data: DATA,
});

async function withData(text: string, ...drafts) {
  const store = { file: () => new Blob([text]), sample: () => Promise.reject() };
  const loaded = await new DataLoader().load(DATA, store, unwatchedTask);
  return {
    ...withoutData(...drafts),
    loaded,
    fitted: await fitPipeline(loaded.table, cellsFrom(...drafts), unwatchedTask),
  };
}

test("every class that a form may name can be imported", () => {
  expect(Object.keys(SPARK_CLASSES).filter((name) => !LIBRARY.imports.has(name))).toEqual([]);
});

test("a stage without one is named", async () => {
  const input = await withData(CSV, scale());
  const [run] = input.fitted.runs;
  input.fitted.runs = [{ ...run, stage: { ...run.stage, id: "Novel" } }];
  await expect(exportModel(input)).rejects.toThrow("Novel: It has no form in Spark");
});

test("a script holds only the helpers that it uses, and nothing that gathers the table", async () => {
  const { code } = await exportScript(await withData(CSV, scale()));
  const defined = code.match(/(?<=^(def|class) )\w+/gm);
  expect(defined).toEqual(expect.arrayContaining(["number", "to_columns", "read", "write"]));
  expect(defined).not.toContain("given_model");
  expect(defined).not.toContain("Step");
  expect(code).toContain('MinMaxScaler(inputCol="_raw", outputCol="_scaled")');
  expect(code).not.toMatch(/\.collect\(|toPandas|udf/i);
});

test("the lines above a header stay out of the script", async () => {
  const { code } = await exportScript(await withData(`Confidential report\n\n${CSV}`, scale()));
  expect(code).not.toContain("Confidential");
  expect(code).toContain("above=2");
});

test("without data a script is written, unless it needs fitted values", async () => {
  expect((await exportScript(withoutData(scale()))).notices[0].message).toMatch(/guess the columns' types/);
  const pinned = scale("PowerTransformer", { fitted: { lambdas: [0.5], mean: [1], scale: [2] } });
  expect((await exportScript(withoutData(pinned))).code).toContain("expm1(log1p(`a`) * 0.5D) / 0.5D");
  await expect(exportScript(withoutData(scale("PowerTransformer")))).rejects.toThrow(
    /PowerTransformer: .*--data/,
  );
});

test("what is carried as constants is named in a notice and in the cell's code", async () => {
  const input = await withData(CSV, scale("QuantileTransformer"));
  expect((await exportScript(input)).notices[0].message).toMatch(
    /^QuantileTransformer: Spark has no quantile/,
  );
  const { code } = await exportSnippet(input, "s1");
  expect(code).toMatch(/^QUANTILES = \[\s*\[1, 2, 3\]/m);
  expect(code).toContain("# Note: Spark has no quantile");
});

test("a script has its pipeline first, with Spark's own scaler, and says whether the model can be saved", async () => {
  const { code } = await exportScript(await withData(CSV, scale("StandardScaler")));
  expect(code.match(/(?<=^(def|class) )\w+/m)![0]).toBe("build_pipeline");
  expect(code).toContain('= StandardScaler(inputCol="_raw"');
  expect(code).toContain("model.save(path)");
  const drop = { stage: "DropColumns", params: { inputCols: ["a"] } };
  expect((await exportScript(await withData(CSV, drop))).code).toMatch(/cannot save .* DropColumns/);
});

const wideNames = (count: number) => Array.from({ length: count }, (_, at) => `Measurement ${at + 1}`);
const wideCsv = (names: string[]) =>
  [[...names, "kind"], ...[1, 2, 4].map((value) => [...names.map(() => value), `k${value}`])].join("\n");
const lineCount = ({ code }) => code.trimEnd().split("\n").length;

test.each(["MinMaxScaler", "MaxAbsScaler", "StandardScaler", "RobustScaler", "Normalizer"])(
  "the snippet of %s is Spark's class in at most 20 lines, on any number of columns and without data",
  async (stage) => {
    for (const inputCols of [1, 3, 12, 80].map(wideNames)) {
      const draft = { stage, params: { inputCols } };
      for (const input of [await withData(wideCsv(inputCols), draft), withoutData(draft)]) {
        const snippet = await exportSnippet(input);
        expect(lineCount(snippet)).toBeLessThanOrEqual(20);
        expect(snippet.code).toMatch(new RegExp(`# Assumes that df[^]* = ${stage}\\(`));
        expect(snippet.code).not.toMatch(/^(def|class) /m);
      }
    }
  },
);

test.each([2, 36])("the snippet of six stages on %i columns has at most 45 lines", async (count) => {
  const names = wideNames(count);
  const withSuffix = (suffix: string) => names.map((name) => name + suffix);
  const snippet = await exportSnippet(
    await withData(
      wideCsv(names),
      { stage: "Imputer", params: { inputCols: names, outputCols: withSuffix("_Filled") } },
      { stage: "StandardScaler", params: { inputCols: withSuffix("_Filled"), suffix: "_Z" } },
      { stage: "StringIndexer", params: { inputCol: "kind", outputCol: "index" } },
      { stage: "OneHotEncoder", params: { inputCol: "index", outputCol: "hot" } },
      { stage: "VectorAssembler", params: { inputCols: [...withSuffix("_Filled_Z"), "hot"] } },
      { stage: "PCA", params: { inputCol: "features", k: 1 } },
    ),
  );
  expect(lineCount(snippet)).toBeLessThanOrEqual(45);
  expect(snippet.code).not.toMatch(/^(def|class) /m);
  // A long list is spelled out once, and the others are made from it.
  if (count > 2) expect(snippet.code.match(/Measurement 36/g)).toHaveLength(1);
});

test("a cell's snippet holds that stage alone, and names where it differs", async () => {
  const input = await withData(
    "a,b\n1,2\n,3\n4,5\n",
    scale(),
    scale("StandardScaler", { params: { inputCols: ["a"], suffix: "_Z" } }),
  );
  const { code, notices } = await exportSnippet(input, "s2");
  expect(code).not.toContain("MinMaxScaler");
  expect(code).toMatch(/# Warning: Spark's scaler cannot take missing values/);
  expect(notices).toMatchObject([{ level: "warning" }]);
});

test("hashing a name that Spark cannot take is refused, with the way out", async () => {
  const input = await withData(CSV, { stage: "FeatureHasher", params: { inputCols: ["b.c"] } });
  await expect(exportScript(input)).rejects.toThrow(/“b.c”. Add RenameColumns/);
});

test("a Jupyter notebook keeps notes as Markdown, in their place", async () => {
  const input = await withData(CSV, scale());
  const cells = [...input.notebook.cells];
  cells.splice(1, 0, { kind: "note", id: "n", text: "import os\n'''" } as never);
  const document = JSON.parse(
    (await exportJupyter({ ...input, notebook: { ...input.notebook, cells } })).code,
  );
  const at = document.cells.findIndex(({ source }) => source.join("").startsWith("import os\n'"));
  expect(document.cells[at]).toMatchObject({ cell_type: "markdown", source: ["import os\n", "'''"] });
  expect(document.cells[at + 1].source[0]).toMatch(/^# MinMaxScaler/);
});

test("a model has Spark's layout, with decimal points and the fitted values", async () => {
  const { files, notices } = await exportModel(
    await withData(
      CSV,
      { stage: "VectorAssembler", params: { inputCols: ["a"] } },
      { stage: "MinMaxScaler", params: { inputCol: "features", max: 2 } },
    ),
  );
  const folder = "stages/1_MinMaxScalerModel_scalebook1";
  expect(strFromU8(files.get(`${folder}/metadata/part-00000`)!)).toContain('"max":2.0');
  const file = files.get(`${folder}/data/part-00000.parquet`)!.slice().buffer;
  expect(await parquetReadObjects({ file })).toMatchObject([
    { originalMin: { values: [1] }, originalMax: { values: [3] } },
  ]);
  // The dotted name is not used, so the model lets every column through.
  expect(notices).toEqual([]);
});

test("a long pipeline in place gets new names, short lines and no helper", async () => {
  const names = wideNames(30);
  const inPlace = (stage, inputCols = names) => ({ stage, params: { inputCols, replace: true } });
  const { code } = await exportSnippet(
    await withData(
      wideCsv([...names, "unused"]),
      { stage: "DropColumns", params: { inputCols: ["unused"] } },
      ...["Imputer", "Log", "StandardScaler"].map((stage) => inPlace(stage)),
      ...["StringIndexer", "OneHotEncoder"].map((stage) => inPlace(stage, ["kind"])),
      { stage: "VectorAssembler", params: { inputCols: names.toSpliced(2, 0, "kind") } },
    ),
  );
  expect(code).toContain('inputCols=["kind_index"], outputCols=["kind_vec"]');
  expect(code).not.toMatch(/\|>|EXCEPT|^(def|class) /m);
  expect(Math.max(...code.split("\n").map(({ length }) => length))).toBeLessThanOrEqual(110);
});
