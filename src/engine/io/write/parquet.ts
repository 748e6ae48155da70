import { ByteWriter, ParquetWriter } from "hyparquet-writer";
import { cellAt } from "../../table/cells";
import { type Column, isMissing } from "../../table/column";
import type { Table } from "../../table/table";
import type { Task } from "../../task";
import { type SparkField, sparkParquetSchema } from "./spark-schema";
import type { WrittenTable } from "./written-table";

const VALUES_A_GROUP = 1_000_000;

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

function valueAt(column: Column, row: number): unknown {
  if (isMissing(column, row)) return null;
  if (column.type === "date") return new Date(column.values[row]);
  const cell = cellAt(column, row);
  if (column.type !== "vector") return cell;
  return Array.isArray(cell)
    ? { type: 1, size: null, indices: null, values: cell }
    : { type: 0, ...(cell as object) };
}

/** Apache Parquet: https://github.com/apache/parquet-format */
export async function writeParquet(table: Table, task: Task): Promise<WrittenTable> {
  const { rowCount, columns } = table;
  const writer = new ByteWriter();
  const parquet = new ParquetWriter({ writer, ...sparkParquetSchema(columns.map(fieldOf)) });
  const valueCount = columns.reduce(
    (sum, column) => sum + (column.type === "vector" ? column.storage.values.length : 0) + rowCount,
    1,
  );
  const groupRows = Math.max(1000, Math.floor((VALUES_A_GROUP * rowCount) / valueCount));
  for (let start = 0; start < rowCount; start += groupRows) {
    const length = Math.min(groupRows, rowCount - start);
    const columnData = columns.map((column) => ({
      name: column.name,
      data: Array.from({ length }, (_, at) => valueAt(column, start + at)),
    }));
    await parquet.write({ columnData, rowGroupSize: length });
    await task.checkpoint((start + length) / rowCount);
  }
  await parquet.finish();
  return { blob: new Blob([writer.getBuffer()], { type: "application/vnd.apache.parquet" }), notices: [] };
}
