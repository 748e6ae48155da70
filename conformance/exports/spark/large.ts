import { appendFileSync, mkdtempSync, openAsBlob, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { exportTo } from "../../../src/engine/export/targets";
import { applyPipeline } from "../../../src/engine/pipeline/pipeline";
import { keepRows } from "../../../src/engine/table/rows";
import { unwatchedTask } from "../../../src/engine/task";
import { countOf } from "../../../src/engine/wording";
import { compareTables } from "../../compare";
import { runWithSpark } from "../../environment";
import { type JsonTable, toJsonTable } from "../../handover";
import { seeded } from "../../tables";
import { notebookOf, runInApp } from "../trial";
import { writeExport } from "./jobs";

const ROWS = Number(process.argv[2] ?? 10_000_000);
/** The exports are made from this many rows, as from a sample in the browser. */
const BATCH = 100_000;
/** Every row at a multiple of this is compared. */
const STRIDE = 997;
const HEADER = "id,region,income,age,score\n";

const notebook = notebookOf([
  { stage: "Imputer", params: { inputCols: ["age"] } },
  { stage: "Log", params: { inputCols: ["income"], base: 10 } },
  { stage: "StandardScaler", params: { inputCols: ["income_Log", "score"], withMean: true } },
  { stage: "MinMaxScaler", params: { inputCols: ["age_Imputed"] } },
  { stage: "Denormalize", params: { of: "s4", inputCols: ["age_Imputed_Scaled"], outputCols: ["age_Back"] } },
  { stage: "StringIndexer", params: { inputCol: "region", outputCol: "index" } },
  { stage: "OneHotEncoder", params: { inputCol: "index", outputCol: "oneHot" } },
  { stage: "VectorAssembler", params: { inputCols: ["income_Log_Scaled", "age_Imputed_Scaled", "oneHot"] } },
]);

/** Writes a synthetic table with gaps, and gives its first rows. */
function writeTable(path: string): Blob {
  const random = seeded(1);
  const sometimesMissing = (text: string): string => (random() < 0.02 ? "" : text);
  const line = (id: number): string => {
    const region = ["north", "south", "east", "west", "centre"][Math.floor(5 * random() ** 2)];
    const [income, age, score] = [
      (1000 * 200 ** random()).toFixed(2),
      (18 + 70 * random()).toFixed(0),
      random().toFixed(5),
    ];
    return `${id},${region},${income},${sometimesMissing(age)},${sometimesMissing(score)}\n`;
  };
  const batchAt = (start: number): string =>
    Array.from({ length: Math.min(BATCH, ROWS - start) }, (_, at) => line(start + at)).join("");
  const first = HEADER + batchAt(0);
  appendFileSync(path, first);
  for (let start = BATCH; start < ROWS; start += BATCH) appendFileSync(path, batchAt(start));
  return new Blob([first]);
}

interface Report {
  seconds: number;
  tasksByExecutor: Record<string, number>;
  rows: number;
  sample: JsonTable;
}

const folder = mkdtempSync(join(tmpdir(), "scalebook-large-"));
try {
  const path = join(folder, "table.csv");
  const small = await runInApp({ name: "sample", notebook, files: { input: writeTable(path) } });
  writeExport(join(folder, "script.py"), await exportTo("pyspark", small));
  writeExport(join(folder, "model"), await exportTo("spark-model", small));

  // The script fits on all rows, so the app must too.
  const whole = await runInApp({ name: "whole", notebook, files: { input: await openAsBlob(path) } });
  const compared = keepRows(whole.loaded.table, (row) => row % STRIDE === 0);
  const expected = {
    script: (await applyPipeline(whole.fitted, compared, unwatchedTask)).output,
    model: (await applyPipeline(small.fitted, compared, unwatchedTask)).output,
  };

  runWithSpark(["python/run_large.py", folder, String(STRIDE)]);
  const reports: Record<string, Report> = JSON.parse(readFileSync(join(folder, "report.json"), "utf8"));
  for (const [way, table] of Object.entries(expected)) {
    const { seconds, tasksByExecutor, rows, sample } = reports[way];
    const tasks = Object.values(tasksByExecutor);
    const difference = compareTables(sample, toJsonTable(table), { relativeTo: "feature" });
    console.log(
      `${way}: ${countOf(rows, "row")} in ${seconds.toFixed(0)} s, tasks by executor ${tasks.join(" and ")}; ${difference ?? `${countOf(table.rowCount, "compared row")} equal the app's`}`,
    );
    if (difference || rows !== ROWS || tasks.length !== 2) process.exitCode = 1;
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
