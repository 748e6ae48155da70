import { partOf } from "../../batches";
import type { Column } from "../../table/column";
import { quotedList } from "../../wording";
import type { LoadedTable } from "../decisions";
import { distinctNames, noticeRenamed } from "../grid/names";
import { Records } from "../json/records";
import { assertShape } from "../limits";
import type { Reading } from "../reading";
import { exactColumn } from "./exact-values";
import type { FlatField } from "./flat/field";
import { flatColumn } from "./flat/flat-column";

export interface StoredField {
  name: string;
  /** The type of a column with no values, where that is not a number column. */
  emptyType?: "text" | "boolean";
  /** The headings, such as `outer.inner`, that hold a time as well as a day. */
  timestamps: string[];
  /** The same shapes as the JSON reader gives: a struct is a Map, and missing is `null`. */
  cells(): Promise<unknown[]>;
  /**
   * A much faster way to the same column. It does not cover nested fields, times of day, numbers with more digits
   * than a double holds, text that is delta-encoded or not UTF-8, a chosen type or chosen missing values.
   */
  flat?: FlatField;
}

/** A Parquet or Arrow file. */
export interface ColumnarFile {
  rowCount: number;
  fields: StoredField[];
}

function emptyColumn(name: string, type: "text" | "boolean", rowCount: number): Column {
  return type === "text"
    ? { type, name, codes: new Int32Array(rowCount).fill(-1), dictionary: [] }
    : { type, name, values: new Int8Array(rowCount).fill(-1) };
}

function flattened(name: string, cells: unknown[], reading: Reading): [string, unknown[]][] {
  if (!cells.some((cell) => cell instanceof Map)) return [[name, cells]];
  const records = new Records(reading);
  for (const cell of cells) records.add(new Map([[name, cell]]));
  return records.columns();
}

/** For each column, its field in each file. Files are matched by their columns' names. */
function matchFields(files: ColumnarFile[], reading: Reading): (StoredField | undefined)[][] {
  const byName = new Map<string, (StoredField | undefined)[]>();
  for (const [at, { fields }] of files.entries()) {
    for (const [place, name] of distinctNames(fields.map((field) => field.name)).entries()) {
      if (!byName.has(name)) byName.set(name, Array<undefined>(files.length).fill(undefined));
      byName.get(name)![at] = fields[place];
    }
  }
  const partial = [...byName].filter(([, fields]) =>
    fields.some((field, at) => !field && files[at].rowCount > 0),
  );
  if (partial.length > 0) {
    reading.notice(
      "warning",
      `Some part files lack ${quotedList(partial.map(([name]) => name))}, so their rows have missing values there.`,
    );
  }
  return [...byName.values()];
}

/** Reads a field of any type, through a JavaScript value for each cell. A struct gives several columns. */
async function generalColumns(
  fields: (StoredField | undefined)[],
  files: ColumnarFile[],
  reading: Reading,
): Promise<Column[]> {
  const { name, emptyType } = fields.find((field) => field !== undefined)!;
  const cells: unknown[] = [];
  for (const [at, file] of files.entries()) {
    const own = await fields[at]?.cells();
    if (own && own.length !== file.rowCount)
      throw new Error(`a column has ${own.length} of ${file.rowCount} rows`);
    for (let row = 0; row < file.rowCount; row++) cells.push(own ? own[row] : null);
  }
  const columns: Column[] = [];
  for (const [heading, values] of flattened(name, cells, reading)) {
    let { column } = await exactColumn(heading, values, reading);
    if (emptyType && !reading.chosenType(heading) && values.every((value) => value === null))
      column = emptyColumn(heading, emptyType, cells.length);
    if (column.type === "text" && values.some((value) => typeof value === "object" && value !== null))
      reading.quirk("values-as-text");
    columns.push(column);
  }
  return columns;
}

/** The rows of the files, one below the other. */
export async function readColumnar(
  format: "parquet" | "arrow",
  files: ColumnarFile[],
  reading: Reading,
): Promise<LoadedTable> {
  const rowCount = files.reduce((sum, file) => sum + file.rowCount, 0);
  const matched = matchFields(files, reading);
  if (matched.length === 0) throw reading.emptyFile();
  assertShape(reading.fileName, rowCount, matched.length);

  const read: Column[] = [];
  for (const [done, fields] of matched.entries()) {
    const { name, timestamps } = fields.find((field) => field !== undefined)!;
    const parts = files.map((file, at) => ({ rowCount: file.rowCount, field: fields[at]?.flat }));
    const isFlat = fields.every((field) => !field || field.flat);
    const flat =
      isFlat && (await flatColumn(name, parts, reading, partOf(reading.task, done, matched.length)));
    for (const column of flat ? [flat] : await generalColumns(fields, files, reading))
      read.push(
        column.type === "date" && timestamps.includes(column.name) ? { ...column, hasTime: true } : column,
      );
    await reading.task.checkpoint((done + 1) / matched.length);
  }
  const headings = read.map((column) => column.name);
  const names = distinctNames(headings);
  noticeRenamed(headings, names, reading);
  return reading.finish(
    format,
    rowCount,
    read.map((column, at) => ({ column: { ...column, name: names[at] } })),
  );
}
