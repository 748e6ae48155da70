import { type DataFile, type LoadedTable, readTable } from "../io/read";
import type { ImportOptions } from "../notebook/import-options";
import { findSample } from "../notebook/samples";
import type { DataSource, TypedSource } from "../notebook/schema";
import { UserError } from "../problems";
import type { Task } from "../task";
import { quoted } from "../wording";
import { readSecondTable } from "./second-table";

/** Where a host keeps the bytes that a notebook refers to. */
export interface DataStore {
  file(key: string): Blob | undefined;
  sample(name: string): Promise<Blob>;
}

const TYPED_LAYOUT: ImportOptions = {
  format: "delimited",
  encoding: "utf-8",
  separator: "\t",
  quote: '"',
  headerLine: 1,
  headerRows: 1,
};

/** A typed table goes through the same reader as a file, so its numbers and dates mean the same. */
function typedFile({ name, columns, rows }: TypedSource): DataFile {
  const filled = rows.filter((row) => row.some((text) => text.trim() !== ""));
  const field = (text = ""): string => (/["\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  const lines = [columns, ...filled].map((row) => `${columns.map((_, at) => field(row[at])).join("\t")}\n`);
  return { name, blob: new Blob(lines) };
}

async function openSource(source: DataSource, store: DataStore): Promise<DataFile> {
  const { name } = source;
  if (source.kind === "typed") return typedFile(source);
  if (source.kind === "sample") {
    // Only listed names are fetched, so a stranger's notebook cannot choose an address or a path.
    if (!findSample(name)) throw new UserError(`There is no sample ${quoted(name)}. Choose another table.`);
    return { name, blob: await store.sample(name) };
  }
  const blob = store.file(source.key);
  if (!blob)
    throw new UserError(
      `This notebook was made with ${quoted(name)}, which did not come with it. Choose that file to continue.`,
    );
  return { name, blob };
}

function optionsFor(source: DataSource, options: ImportOptions): ImportOptions {
  return source.kind === "typed" ? { ...options, ...TYPED_LAYOUT } : options;
}

export async function readSource(
  source: DataSource,
  options: ImportOptions,
  store: DataStore,
  task: Task,
): Promise<LoadedTable & { blob?: Blob }> {
  const file = await openSource(source, store);
  const loaded = await readTable(file, optionsFor(source, options), task);
  return source.kind === "typed" ? loaded : { ...loaded, blob: file.blob };
}

export async function readSecondSource(
  source: DataSource,
  first: LoadedTable,
  options: ImportOptions,
  store: DataStore,
  task: Task,
): Promise<LoadedTable> {
  return readSecondTable(await openSource(source, store), first, optionsFor(source, options), task);
}
