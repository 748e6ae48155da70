import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { writeMetadata } from "hyparquet-writer/src/metadata.js";
import type { Column } from "../../../table/column";
import type { Table } from "../../../table/table";
import { Utf8Texts } from "../../../table/text-list";
import type { Task } from "../../../task";
import { type SparkField, sparkParquetSchema } from "../spark-schema";
import type { WrittenTable } from "../written-table";
import { type Leaf, leavesOf } from "./leaves";
import { type ColumnChunk, type RowGroup, writeChunk } from "./pages";

const MAGIC = "PAR1";
const MOST_ROWS_A_GROUP = 2 ** 17;
/** Sizes are counted in numbers of 8 bytes: a page has about 8 MB at most, and a row group 128 MB, as in Spark. */
const MOST_A_PAGE = 2 ** 20;
const MOST_A_GROUP = 2 ** 24;

const SPARK_TYPES = {
  number: "double",
  text: "string",
  boolean: "boolean",
  date: "date",
  tokens: { array: "string" },
  vector: "vector",
} as const;

function fieldOf(column: Column): SparkField {
  return [column.name, column.type === "date" && column.hasTime ? "timestamp" : SPARK_TYPES[column.type]];
}

/** Roughly, in numbers of 8 bytes. */
function sizeOf(column: Column, rowCount: number): number {
  if (column.type === "vector") return rowCount + column.storage.values.length;
  if (column.type === "tokens") return rowCount + column.codes.length;
  if (column.type !== "text") return rowCount;
  const { dictionary } = column;
  const textBytes =
    dictionary instanceof Utf8Texts
      ? dictionary.bytes.length
      : dictionary.slice().reduce((sum, text) => sum + text.length, 0);
  // A few rows may be left of a column with many texts.
  return rowCount + (textBytes / 8) * Math.min(1, rowCount / (dictionary.length || 1));
}

function rowsAGroup({ columns, rowCount }: Table): number {
  const sizes = columns.map((column) => sizeOf(column, rowCount));
  const share = Math.min(
    MOST_A_PAGE / sizes.reduce((largest, size) => Math.max(largest, size), 1),
    MOST_A_GROUP / sizes.reduce((sum, size) => sum + size, 1),
  );
  return Math.min(MOST_ROWS_A_GROUP, Math.ceil(share * rowCount));
}

function rowGroupOf(columns: ColumnChunk[], rowCount: number): RowGroup {
  const total = (size: "total_compressed_size" | "total_uncompressed_size"): bigint =>
    columns.reduce((sum, { meta_data }) => sum + meta_data![size], 0n);
  return {
    columns,
    num_rows: BigInt(rowCount),
    total_byte_size: total("total_uncompressed_size"),
    total_compressed_size: total("total_compressed_size"),
  };
}

function footerOf({ columns, rowCount }: Table, row_groups: RowGroup[]): ArrayBuffer {
  const { schema, kvMetadata } = sparkParquetSchema(columns.map(fieldOf));
  const footer = new ByteWriter();
  writeMetadata(footer, {
    version: 2,
    created_by: "hyparquet",
    schema,
    num_rows: BigInt(rowCount),
    row_groups,
    key_value_metadata: kvMetadata,
    metadata_length: 0,
  });
  return footer.getBuffer();
}

/**
 * Apache Parquet: https://github.com/apache/parquet-format
 * The library writes the headers and the footer. Its own pages would need a JavaScript value for each cell.
 */
export async function writeParquet(table: Table, task: Task): Promise<WrittenTable> {
  const { rowCount } = table;
  const leaves: Leaf[] = [];
  for (const column of table.columns) leaves.push(...(await leavesOf(column, task)));
  const [parts, groups, groupRows] = [[] as Blob[], [] as RowGroup[], rowsAGroup(table)];
  let offset = MAGIC.length;
  for (let start = 0; start < rowCount; start += groupRows) {
    const end = Math.min(rowCount, start + groupRows);
    const chunks: ColumnChunk[] = [];
    for (const leaf of leaves) {
      const { blob, chunk } = writeChunk(leaf, start, end, offset);
      parts.push(blob);
      chunks.push(chunk);
      offset += blob.size;
      await task.checkpoint((start + ((end - start) * chunks.length) / leaves.length) / rowCount);
    }
    groups.push(rowGroupOf(chunks, end - start));
  }
  const file = [MAGIC, ...parts, footerOf(table, groups), MAGIC];
  return { blob: new Blob(file, { type: "application/vnd.apache.parquet" }), notices: [] };
}
