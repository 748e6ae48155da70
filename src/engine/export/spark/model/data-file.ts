import { ByteWriter, ParquetWriter } from "hyparquet-writer";
import { sparkParquetSchema, type SparkType } from "../../../io/write/spark-schema";
import type { ModelData } from "../steps";

function stored(value: unknown, type: SparkType): unknown {
  if (type === "long") return BigInt(value as number);
  if (type === "vector") return { type: 1, values: value };
  if (type === "matrix") {
    const rows = value as number[][];
    return {
      type: 1,
      numRows: rows.length,
      numCols: rows[0].length,
      values: rows.flat(),
      isTransposed: true,
    };
  }
  if (typeof type === "string") return value;
  if ("array" in type) return (value as unknown[]).map((item) => stored(item, type.array));
  return Array.from(value as Map<unknown, unknown>, ([key, item]) => ({
    key,
    value: stored(item, type.map[1]),
  }));
}

/** A fitted model's `data` table as Parquet. */
export async function dataFile({ fields, rows }: ModelData): Promise<Uint8Array> {
  const writer = new ByteWriter();
  const parquet = new ParquetWriter({ writer, ...sparkParquetSchema(Object.entries(fields)) });
  const columnData = Object.entries(fields).map(([name, type], at) => ({
    name,
    data: rows.map((row) => stored(row[at], type)),
  }));
  await parquet.write({ columnData });
  await parquet.finish();
  return new Uint8Array(writer.getBuffer());
}
