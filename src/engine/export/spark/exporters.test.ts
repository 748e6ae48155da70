import { strFromU8 } from "fflate";
import { parquetReadObjects } from "hyparquet";
import { expect, test } from "vitest";
import { DataLoader } from "../../data/loader";
import { fitPipeline } from "../../pipeline/pipeline";
import { unwatchedTask } from "../../task";
import { cellsFrom } from "../../testing/stages";
import { SPARK_CLASSES } from "./classes";
import { exportModel } from "./model/model";
import { codeOfCell } from "./script/cell-code";
import { exportJupyter } from "./script/jupyter";
import { LIBRARY } from "./script/library";
import { exportScript } from "./script/script";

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
  expect(defined).toEqual(expect.arrayContaining(["number", "Step", "to_columns", "read", "write"]));
  expect(defined).not.toContain("given_model");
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
  expect((await codeOfCell(input, "s1")).code).toMatch(
    /# Note: Spark has no quantile[^]*array\(1D, 2D, 3D\)/,
  );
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
