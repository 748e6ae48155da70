import type { Table } from "../table/table";
import type { Task } from "../task";
import type { WrittenTable } from "./write/written-table";

export const OUTPUT_FORMATS = [
  "csv",
  "excel-csv",
  "tsv",
  "json",
  "jsonl",
  "xlsx",
  "parquet",
  "libsvm",
] as const;

export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

export interface WriteOptions {
  /** Writes each vector as one number column a slot. */
  spreadVectors?: boolean;
}

const FORMAT_OF_EXTENSION = new Map<string, OutputFormat>([
  ...OUTPUT_FORMATS.map((format) => [format, format] as const),
  ["tab", "tsv"],
  ["ndjson", "jsonl"],
  ["pq", "parquet"],
  ["svm", "libsvm"],
]);

export function formatOfFileName(name: string): OutputFormat | undefined {
  return FORMAT_OF_EXTENSION.get(/\.(\w+)$/.exec(name)?.[1].toLowerCase() ?? "");
}

async function writeAs(table: Table, format: OutputFormat, task: Task): Promise<WrittenTable> {
  switch (format) {
    case "json":
    case "jsonl":
      return (await import("./write/json")).writeJson(table, format, task);
    case "xlsx":
      return (await import("./write/xlsx")).writeXlsx(table, task);
    case "parquet":
      return (await import("./write/parquet/write-parquet")).writeParquet(table, task);
    case "libsvm":
      return (await import("./write/libsvm")).writeLibsvm(table, task);
    default:
      return (await import("./write/delimited")).writeDelimited(table, format, task);
  }
}

export async function writeTable(
  table: Table,
  format: OutputFormat,
  options: WriteOptions,
  task: Task,
): Promise<WrittenTable> {
  const spread = options.spreadVectors && format !== "libsvm";
  return writeAs(spread ? (await import("./write/spread")).spreadVectors(table) : table, format, task);
}
