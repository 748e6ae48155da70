import {
  type AsyncBuffer,
  type Compressors,
  type FileMetaData,
  parquetMetadataAsync,
  parquetRead,
  parquetSchema,
  type SchemaTree,
} from "hyparquet";
import { assertBytes, assertShape, MAX_BYTES } from "../limits";
import type { Reading } from "../reading";
import { textOfBytes, timestampValue } from "./exact-values";
import { flatFieldsOf } from "./flat/parquet-fields";
import { converterFor, takeDecimals } from "./parquet-values";
import type { ColumnarFile, StoredField } from "./read-columnar";

const PARSERS = {
  stringFromBytes: textOfBytes,
  timestampFromMicroseconds: (count: bigint) => timestampValue(count, 6),
  timestampFromNanoseconds: (count: bigint) => timestampValue(count, 9),
};
const EMPTY_TYPES: Record<string, StoredField["emptyType"]> = { BYTE_ARRAY: "text", BOOLEAN: "boolean" };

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

function isTimestamp({ element }: SchemaTree): boolean {
  return (
    element.type === "INT96" ||
    element.logical_type?.type === "TIMESTAMP" ||
    (element.converted_type ?? "").startsWith("TIMESTAMP")
  );
}

function leavesOf(field: SchemaTree): SchemaTree[] {
  return field.children.length > 0 ? field.children.flatMap(leavesOf) : [field];
}

function headingOf({ path }: SchemaTree): string {
  return path.join(".");
}

/** The library starts to read a stray column and then forgets it, so that its failure could not be caught. */
function assertColumnsMatch({ row_groups }: FileMetaData, fields: SchemaTree[]): void {
  const leaves = fields.flatMap(leavesOf).map(headingOf).sort().join();
  for (const { columns } of row_groups) {
    const stored = columns.map(({ meta_data }) => meta_data?.path_in_schema.join("."));
    if (stored.sort().join() !== leaves) throw new Error("its columns are not those of its schema");
  }
}

function bufferOf(blob: Blob): AsyncBuffer {
  return {
    byteLength: blob.size,
    slice(start, end = blob.size) {
      // Node ends the whole process at some bounds that a damaged footer can give.
      if (!(Number.isInteger(start + end) && start >= 0 && start <= Math.min(end, blob.size)))
        throw new Error("its footer points outside the file");
      return blob.slice(start, Math.min(end, blob.size)).arrayBuffer();
    },
  };
}

async function openFields(
  file: AsyncBuffer,
  metadata: FileMetaData,
  reading: Reading,
): Promise<ColumnarFile> {
  const schema = parquetSchema(metadata).children;
  const rowCount = Number(metadata.num_rows);
  assertShape(reading.fileName, rowCount, schema.length);
  assertColumnsMatch(metadata, schema);
  const compressors = await compressorsFor(metadata);
  const flatField = flatFieldsOf(file, metadata, compressors);
  const fields = schema.map((field): StoredField => {
    const { name, type = "" } = field.element;
    const scales = takeDecimals(field);
    const convert = converterFor(field, scales);
    return {
      name,
      emptyType: scales.size === 0 ? EMPTY_TYPES[type] : undefined,
      timestamps: leavesOf(field).filter(isTimestamp).map(headingOf),
      flat: flatField(field.element, scales.get(field.element)),
      async cells() {
        const pieces: { rowStart: number; columnData: ArrayLike<unknown> }[] = [];
        await parquetRead({
          file,
          metadata,
          compressors,
          parsers: PARSERS,
          // A decimal's bytes must not be taken for text.
          utf8: scales.size === 0,
          columns: [name],
          onChunk: (chunk) => pieces.push(chunk),
        });
        const cells: unknown[] = [];
        for (const { columnData } of pieces.sort((a, b) => a.rowStart - b.rowStart)) {
          for (let row = 0; row < columnData.length; row++) cells.push(convert(columnData[row]));
        }
        return cells;
      },
    };
  });
  return { rowCount, fields };
}

/** Apache Parquet: https://github.com/apache/parquet-format */
export async function openParquet(blobs: Blob[], reading: Reading): Promise<ColumnarFile[]> {
  const files: ColumnarFile[] = [];
  let unpackedBytes = 0;
  for (const blob of blobs) {
    const file = bufferOf(blob);
    const metadata = await parquetMetadataAsync(file, { geoparquet: false });
    for (const { meta_data } of metadata.row_groups.flatMap(({ columns }) => columns))
      unpackedBytes += Number(meta_data?.total_uncompressed_size ?? 0);
    assertBytes(reading.fileName, unpackedBytes, "unpacks to", 2 * MAX_BYTES);
    files.push(await openFields(file, metadata, reading));
  }
  return files;
}
