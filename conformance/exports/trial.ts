import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { DataLoader } from "../../src/engine/data/loader";
import type { ExportInput } from "../../src/engine/export/export-input";
import {
  type DataCell,
  type DataSource,
  type Notebook,
  type StageCell,
  dataCellOf,
  stageCellsOf,
} from "../../src/engine/notebook/schema";
import { fitPipeline } from "../../src/engine/pipeline/pipeline";
import { unwatchedTask } from "../../src/engine/task";
import type { Closeness } from "../compare";

/** A notebook whose script is run, and must write the app's table. */
export interface Trial extends Closeness {
  name: string;
  notebook: Notebook;
  /** By the keys that the data cell uses. */
  files?: Record<string, Blob>;
  /** The script is given a folder of these files, which are those packed in the data cell's. */
  folder?: Record<string, Blob>;
  /** The export is made from this table, and must then refit on the notebook's own. */
  exportedFrom?: Blob;
  /** The script must stop with a message that matches this, in place of writing a table. */
  stops?: RegExp;
  /** The ending of OUTPUT. */
  writes?: "parquet" | "csv" | "json";
  /** Runs as `python script.py INPUT OUTPUT`, in a process of its own. */
  asCommand?: boolean;
  /** The columns that the script must leave out, and name in a warning. */
  lacks?: string[];
  /** Its table may differ if the export gives one of the known warnings. */
  mayDiffer?: boolean;
}

export type Draft = Pick<StageCell, "stage" | "params" | "fitted" | "source">;

export function sampleBlob(name: string): Blob {
  return new Blob([readFileSync(new URL(`../../public/samples/${name}`, import.meta.url))]);
}

/** Its data is the file under the key "input", unless `data` says otherwise. */
export function notebookOf(stages: readonly Draft[], data: Partial<DataCell> = {}): Notebook {
  const cells = stages.map(({ stage, params, fitted, source }, at) => ({
    kind: "stage" as const,
    id: `s${at + 1}`,
    stage,
    params,
    fitted,
    source,
  }));
  const source = { kind: "file" as const, name: "input", key: "input" };
  return {
    format: "scalebook",
    version: 1,
    cells: [{ kind: "data", id: "data", source, ...data }, ...cells],
  };
}

export async function runInApp({ notebook, files = {} }: Trial): Promise<ExportInput> {
  const cell = dataCellOf(notebook)!;
  const store = { file: (key: string) => files[key], sample: async (name: string) => sampleBlob(name) };
  const loader = new DataLoader();
  const loaded = await loader.load({ ...cell, source: cell.source! }, store, unwatchedTask);
  return {
    notebook,
    data: cell,
    loaded,
    fitted: await fitPipeline(loaded.table, stageCellsOf(notebook), unwatchedTask, loader.othersIn(store)),
  };
}

/** The run that the script must match, and the one that it is exported from. */
export async function runsOf(trial: Trial): Promise<{ input: ExportInput; sample: ExportInput }> {
  const sample = await runInApp(
    trial.exportedFrom ? { ...trial, files: { ...trial.files, input: trial.exportedFrom } } : trial,
  );
  return { sample, input: trial.exportedFrom && !trial.stops ? await runInApp(trial) : sample };
}

/** Writes one of the trial's tables to `path`, and gives the script's argument for it. */
export async function placeSource(
  source: DataSource,
  { files, folder }: Trial,
  path: string,
): Promise<string> {
  if (source.kind === "typed") return "-";
  const blob = source.kind === "sample" ? sampleBlob(source.name) : files![source.key];
  const placed = folder && blob === files!.input ? folder : { "": blob };
  for (const [name, content] of Object.entries(placed)) {
    mkdirSync(dirname(join(path, name)), { recursive: true });
    writeFileSync(join(path, name), new Uint8Array(await content.arrayBuffer()));
  }
  return path;
}

/** A script looks for the table of each Join beside its input. */
export async function placeJoinedTables(trial: Trial, folder: string): Promise<void> {
  for (const { source } of stageCellsOf(trial.notebook))
    if (source) await placeSource(source, trial, join(folder, source.name));
}

/** The message must be the script's own, which names the way out. */
export function stopFault({ stops }: Trial, error: string | null | undefined): string | undefined {
  if (error?.startsWith("InputError: ") && stops!.test(error)) return undefined;
  return `it should stop with ${stops}, but gave ${error ?? "a table"}`;
}
