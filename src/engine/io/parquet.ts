import {
  type AsyncBuffer,
  type Compressors,
  type FileMetaData,
  parquetMetadataAsync,
  parquetRead,
  parquetSchema,
  type SchemaTree,
} from "hyparquet";
import { columnOfValues } from "./cells/values";
import type { LoadedTable } from "./decisions";
import { distinctNames, noticeRenamed } from "./grid/names";
import { Records } from "./json/records";
import { assertBytes, assertShape, MAX_BYTES } from "./limits";
import type { ReadColumn, Reading } from "./reading";
import { decodeUtf8 } from "./source/blocks";

/** The same shapes as the JSON reader gives: a struct is a Map, and missing is `null`. */
function plainValue(value: unknown): unknown {
  if (typeof value !== "object" || value === null || value instanceof Date) return value ?? null;
  if (value instanceof Uint8Array) return hexOf(value);
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return Array.from(value as unknown[], plainValue);
  return new Map(Object.entries(value).map(([key, item]) => [key, plainValue(item)]));
}

/** Snappy is built in. The other codecs are a download of their own. */
async function compressorsFor({ row_groups }: FileMetaData): Promise<Compressors | undefined> {
  const isBuiltIn = row_groups.every(({ columns }) =>
    columns.every(({ meta_data }) => /^(SNAPPY|UNCOMPRESSED)$/.test(meta_data?.codec ?? "")),
  );
  if (isBuiltIn) return undefined;
  const { compressors, decompressLz4Raw } = await import("hyparquet-compressors");
  // The library fails on the empty page of a column that has no values.
  const LZ4_RAW = (input: Uint8Array, length: number): Uint8Array =>
    length === 0 ? new Uint8Array(0) : decompressLz4Raw(input, length);
  return { ...compressors, LZ4_RAW, SNAPPY: undefined };
}

function hexOf(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

function stringFromBytes(bytes: Uint8Array): string {
  try {
    return bytes && decodeUtf8(bytes);
  } catch {
    return hexOf(bytes);
  }
}

/** A time of day is stored as a count of units since midnight. */
function converterFor({ element: { logical_type } }: SchemaTree): (value: unknown) => unknown {
  if (logical_type?.type !== "TIME") return plainValue;
  const perMillisecond = { MILLIS: 1, MICROS: 1e3, NANOS: 1e6 }[logical_type.unit];
  return (value) =>
    value === null || value === undefined
      ? null
      : new Date(Number(value) / perMillisecond).toISOString().slice(11, -1).replace(".000", "");
}

function isTimestamp({ element }: SchemaTree): boolean {
  return (
    element.type === "INT96" ||
    element.logical_type?.type === "TIMESTAMP" ||
    (element.converted_type ?? "").startsWith("TIMESTAMP")
  );
}

function leavesOf(field: SchemaTree): string[] {
  return field.children.length > 0 ? field.children.flatMap(leavesOf) : [field.path.join(".")];
}

/** The library starts to read a stray column and then forgets it, so that its failure could not be caught. */
function assertColumnsMatch({ row_groups }: FileMetaData, fields: SchemaTree[]): void {
  const leaves = fields.flatMap(leavesOf).sort().join();
  for (const { columns } of row_groups) {
    const stored = columns.map(({ meta_data }) => meta_data?.path_in_schema.join("."));
    if (stored.sort().join() !== leaves) throw new Error("its columns are not those of its schema");
  }
}

async function readColumns(file: AsyncBuffer, reading: Reading): Promise<LoadedTable> {
  const metadata = await parquetMetadataAsync(file, { geoparquet: false });
  const fields = parquetSchema(metadata).children;
  const rowCount = Number(metadata.num_rows);
  if (fields.length === 0) throw reading.emptyFile();
  assertShape(reading.fileName, rowCount, fields.length);
  assertColumnsMatch(metadata, fields);
  const chunks = metadata.row_groups.flatMap(({ columns }) => columns);
  assertBytes(
    reading.fileName,
    chunks.reduce((sum, { meta_data }) => sum + Number(meta_data?.total_uncompressed_size ?? 0), 0),
    "unpacks to",
    2 * MAX_BYTES,
  );
  const compressors = await compressorsFor(metadata);

  const headings: string[] = [];
  const read: ReadColumn[] = [];
  for (const [at, field] of fields.entries()) {
    const { name, type } = field.element;
    const pieces: { rowStart: number; columnData: ArrayLike<unknown> }[] = [];
    await parquetRead({
      file,
      metadata,
      compressors,
      parsers: { stringFromBytes },
      columns: [name],
      onChunk: (chunk) => pieces.push(chunk),
    });
    const cells: unknown[] = [];
    const convert = converterFor(field);
    for (const { columnData } of pieces.sort((a, b) => a.rowStart - b.rowStart)) {
      for (let row = 0; row < columnData.length; row++) cells.push(convert(columnData[row]));
    }
    if (cells.length !== rowCount) throw new Error(`a column has ${cells.length} of ${rowCount} rows`);
    let columns: [string, unknown[]][] = [[name, cells]];
    if (cells.some((cell) => cell instanceof Map)) {
      const records = new Records(reading);
      for (const cell of cells) records.add(new Map([[name, cell]]));
      columns = records.columns();
    }
    for (const [heading, values] of columns) {
      headings.push(heading);
      const isTyped = !reading.chosenType(heading);
      const made = await columnOfValues(heading, values, reading, true);
      if (made.column.type === "date" && isTimestamp(field)) made.column = { ...made.column, hasTime: true };
      // A column with no values still has the type that the file declares.
      if (isTyped && values.every((value) => value === null)) {
        if (type === "BYTE_ARRAY")
          made.column = {
            type: "text",
            name: heading,
            codes: new Int32Array(rowCount).fill(-1),
            dictionary: [],
          };
        if (type === "BOOLEAN")
          made.column = { type: "boolean", name: heading, values: new Int8Array(rowCount).fill(-1) };
      }
      read.push(made);
    }
    await reading.task.checkpoint((at + 1) / fields.length);
  }
  const names = distinctNames(headings);
  noticeRenamed(headings, names, reading);
  return reading.finish(
    "parquet",
    rowCount,
    read.map(({ column }, at) => ({ column: { ...column, name: names[at] } })),
  );
}

export function readParquet(blob: Blob, reading: Reading): Promise<LoadedTable> {
  const file: AsyncBuffer = {
    byteLength: blob.size,
    slice: (start, end) => blob.slice(start, end).arrayBuffer(),
  };
  return reading.orDamaged("Parquet", () => readColumns(file, reading));
}
