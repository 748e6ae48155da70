import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { ExportInput } from "../../../src/engine/export/export-input";
import { exportSnippet } from "../../../src/engine/export/spark/snippet";
import { type Exported, exportTo } from "../../../src/engine/export/targets";
import { writeTable } from "../../../src/engine/io/write";
import { applyPipeline } from "../../../src/engine/pipeline/pipeline";
import type { Notice } from "../../../src/engine/problems";
import { type Table, withoutSplitColumn } from "../../../src/engine/table/table";
import { unwatchedTask } from "../../../src/engine/task";
import { placeJoinedTables, placeSource, type Trial } from "../trial";

/**
 * "command" is the script in a process of its own, and "no data" the script exported without any.
 * "saved" saves the script's model, loads it and applies that. "last cell" is the last stage's own snippet.
 * A model is also given integers where they hold a column, and NaN for every missing number.
 */
export type Way =
  | "script"
  | "command"
  | "no data"
  | "saved"
  | "notebook"
  | "snippet"
  | "last cell"
  | "model"
  | "model on integers"
  | "model on NaN";

export interface SparkTrial extends Trial {
  ways: Way[];
  /** The script must differ from the app, and a warning that matches this must say so. */
  warns?: RegExp;
}

export interface Job {
  /** For python/run_spark_exports.py. */
  request: { kind: string; argv: string[]; caseSensitive?: boolean; utc?: boolean };
  notices: Notice[];
  expected: Table;
}

function write(path: string, content: string | Uint8Array): string {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}

/** Code as the file `path`, or a model as that folder. */
export function writeExport(path: string, exported: Exported): string {
  if ("code" in exported) return write(path, exported.code);
  for (const [name, bytes] of exported.files) write(join(path, name), bytes);
  return path;
}

const writeBlob = async (path: string, blob: Blob): Promise<string> =>
  write(path, new Uint8Array(await blob.arrayBuffer()));

async function writeParquet(path: string, table: Table): Promise<string> {
  return writeBlob(path, (await writeTable(table, "parquet", {}, unwatchedTask)).blob);
}

/** The model is given every row, and no more help than its notices ask for. */
async function modelJob(input: ExportInput, way: Way, folder: string): Promise<Job> {
  const exported = await exportTo("spark-model", input);
  const { notices } = exported;
  const asksFor = (words: string): boolean => notices.some(({ message }) => message.includes(words));
  const rows = asksFor("marks the test rows") ? input.loaded.table : withoutSplitColumn(input.loaded.table);
  const table = { ...rows, isTest: undefined };
  const request = {
    kind: way,
    argv: [
      writeExport(join(folder, "model"), exported),
      await writeParquet(join(folder, "table.parquet"), table),
    ],
    caseSensitive: asksFor("spark.sql.caseSensitive"),
    utc: asksFor("timeZone is UTC"),
  };
  return { request, notices, expected: (await applyPipeline(input.fitted, table, unwatchedTask)).output };
}

async function snippetJob(input: ExportInput, way: Way, folder: string): Promise<Job> {
  const only = way === "last cell" ? input.fitted.runs.at(-1) : undefined;
  const exported = await exportSnippet(input, only?.cellId);
  const argv = [
    writeExport(join(folder, "snippet.py"), exported),
    await writeParquet(join(folder, "table.parquet"), only?.input ?? input.loaded.table),
  ];
  return { request: { kind: "snippet", argv }, notices: exported.notices, expected: input.fitted.output };
}

/** Exports a trial into `folder`, with the files that it is to run on. */
export async function prepareJob(trial: Trial, input: ExportInput, way: Way, folder: string): Promise<Job> {
  if (way.startsWith("model")) return modelJob(input, way, folder);
  if (way === "snippet" || way === "last cell") return snippetJob(input, way, folder);
  const exported = await exportTo(
    way === "notebook" ? "ipynb" : "pyspark",
    way === "no data" ? { notebook: input.notebook, data: input.data } : input,
  );
  const { source, test } = input.data;
  await placeJoinedTables(trial, folder);
  const wantsParquet = exported.notices.some(({ message }) => message.includes("so it reads Parquet"));
  const argv = [
    writeExport(join(folder, way === "notebook" ? "script.ipynb" : "script.py"), exported),
    wantsParquet
      ? await writeParquet(join(folder, "table.parquet"), input.loaded.original)
      : await placeSource(source!, trial, join(folder, source!.name)),
    join(folder, "output"),
    ...(test?.kind === "table"
      ? [await placeSource(test.source, trial, join(folder, test.source.name))]
      : []),
  ];
  return {
    request: { kind: way === "no data" ? "script" : way, argv },
    notices: exported.notices,
    expected: input.fitted.output,
  };
}
