import { ByteWriter, ParquetWriter } from "hyparquet-writer";
import type { DataType, ModelData } from "../steps";

type SchemaElement = ParquetWriter["schema"][number];
type Repetition = SchemaElement["repetition_type"];
type Type = DataType | "byte" | "boolean";

const LEAVES = {
  byte: { type: "INT32", converted_type: "INT_8" },
  boolean: { type: "BOOLEAN" },
  integer: { type: "INT32" },
  long: { type: "INT64" },
  float: { type: "FLOAT" },
  double: { type: "DOUBLE" },
  string: { type: "BYTE_ARRAY", converted_type: "UTF8" },
} as const;

/** How Spark stores its vectors and matrices. */
const STRUCTS: Record<"vector" | "matrix", Record<string, Type>> = {
  vector: { type: "byte", size: "integer", indices: { array: "integer" }, values: { array: "double" } },
  matrix: {
    type: "byte",
    numRows: "integer",
    numCols: "integer",
    colPtrs: { array: "integer" },
    rowIndices: { array: "integer" },
    values: { array: "double" },
    isTransposed: "boolean",
  },
};

function elementsOf(name: string, type: Type, repetition_type: Repetition = "OPTIONAL"): SchemaElement[] {
  const head = { name, repetition_type };
  if (type === "vector" || type === "matrix") return structElements(head, STRUCTS[type]);
  if (typeof type === "string") return [{ ...head, ...LEAVES[type] }];
  const [converted_type, entry, parts] =
    "array" in type
      ? (["LIST", "list", { element: type.array }] as const)
      : (["MAP", "key_value", { key: type.map[0], value: type.map[1] }] as const);
  const entries = structElements({ name: entry, repetition_type: "REPEATED" }, parts, "REQUIRED");
  return [{ ...head, converted_type, num_children: 1 }, ...entries];
}

function structElements(
  head: SchemaElement,
  fields: Record<string, Type>,
  repetition?: Repetition,
): SchemaElement[] {
  const children = Object.entries(fields).map(([name, type]) => elementsOf(name, type, repetition));
  return [{ ...head, num_children: children.length }, ...children.flat()];
}

function sparkStruct(fields: Record<string, Type>): object {
  const field = ([name, type]: [string, Type]): object => ({
    name,
    type: sparkType(type),
    nullable: true,
    metadata: {},
  });
  return { type: "struct", fields: Object.entries(fields).map(field) };
}

function sparkType(type: Type): unknown {
  if (type === "vector" || type === "matrix") {
    const name = `ml.linalg.${type === "vector" ? "Vector" : "Matrix"}UDT`;
    return {
      type: "udt",
      class: `org.apache.spark.${name}`,
      pyClass: `pyspark.${name}`,
      sqlType: sparkStruct(STRUCTS[type]),
    };
  }
  if (typeof type === "string") return type;
  if ("array" in type) return { type: "array", elementType: sparkType(type.array), containsNull: false };
  const [keyType, valueType] = type.map.map(sparkType);
  return { type: "map", keyType, valueType, valueContainsNull: false };
}

function stored(value: unknown, type: DataType): unknown {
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

/** A fitted model's `data` table as Parquet, with the footer that tells Spark its vectors from plain structs. */
export async function dataFile({ fields, rows }: ModelData): Promise<Uint8Array> {
  const writer = new ByteWriter();
  const parquet = new ParquetWriter({
    writer,
    schema: structElements({ name: "root" }, fields),
    kvMetadata: [
      { key: "org.apache.spark.sql.parquet.row.metadata", value: JSON.stringify(sparkStruct(fields)) },
    ],
  });
  const columnData = Object.entries(fields).map(([name, type], at) => ({
    name,
    data: rows.map((row) => stored(row[at], type)),
  }));
  await parquet.write({ columnData });
  await parquet.finish();
  return new Uint8Array(writer.getBuffer());
}
