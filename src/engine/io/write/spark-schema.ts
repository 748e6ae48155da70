import type { ParquetWriter } from "hyparquet-writer";

// Spark's column types in a Parquet file. Lists and maps follow
// https://github.com/apache/parquet-format/blob/master/LogicalTypes.md

type SchemaElement = ParquetWriter["schema"][number];

const LEAVES = {
  byte: { type: "INT32", converted_type: "INT_8" },
  boolean: { type: "BOOLEAN" },
  integer: { type: "INT32" },
  long: { type: "INT64" },
  float: { type: "FLOAT" },
  double: { type: "DOUBLE" },
  string: { type: "BYTE_ARRAY", converted_type: "UTF8" },
  date: { type: "INT32", converted_type: "DATE" },
  timestamp: { type: "INT64", converted_type: "TIMESTAMP_MILLIS" },
} as const;

export type SparkType =
  | keyof typeof LEAVES
  | "vector"
  | "matrix"
  | { array: SparkType }
  | { map: [key: SparkType, value: SparkType] };

export type SparkField = readonly [name: string, type: SparkType, nullable?: boolean];

/** The structs behind Spark's VectorUDT and MatrixUDT. `type` is 0 for sparse and 1 for dense. */
const STRUCTS: Record<"vector" | "matrix", SparkField[]> = {
  vector: [
    ["type", "byte", false],
    ["size", "integer"],
    ["indices", { array: "integer" }],
    ["values", { array: "double" }],
  ],
  matrix: [
    ["type", "byte", false],
    ["numRows", "integer"],
    ["numCols", "integer"],
    ["colPtrs", { array: "integer" }],
    ["rowIndices", { array: "integer" }],
    ["values", { array: "double" }],
    ["isTransposed", "boolean"],
  ],
};

function groupElements(head: SchemaElement, fields: readonly SparkField[]): SchemaElement[] {
  return [{ ...head, num_children: fields.length }, ...fields.flatMap(fieldElements)];
}

function fieldElements([name, type, nullable = true]: SparkField): SchemaElement[] {
  const head = { name, repetition_type: nullable ? "OPTIONAL" : "REQUIRED" } as const;
  if (type === "vector" || type === "matrix") return groupElements(head, STRUCTS[type]);
  if (typeof type === "string") return [{ ...head, ...LEAVES[type] }];
  if ("array" in type)
    return [
      { ...head, converted_type: "LIST", num_children: 1 },
      ...groupElements({ name: "list", repetition_type: "REPEATED" }, [["element", type.array, false]]),
    ];
  return [
    { ...head, converted_type: "MAP", num_children: 1 },
    ...groupElements({ name: "key_value", repetition_type: "REPEATED" }, [
      ["key", type.map[0], false],
      ["value", type.map[1], false],
    ]),
  ];
}

function structJson(fields: readonly SparkField[]): object {
  return {
    type: "struct",
    fields: fields.map(([name, type, nullable = true]) => ({
      name,
      type: typeJson(type),
      nullable,
      metadata: {},
    })),
  };
}

/** A type as Spark's `DataType.json` writes it. */
function typeJson(type: SparkType): unknown {
  if (type === "vector" || type === "matrix") {
    const name = `ml.linalg.${type === "vector" ? "Vector" : "Matrix"}UDT`;
    return {
      type: "udt",
      class: `org.apache.spark.${name}`,
      pyClass: `pyspark.${name}`,
      sqlType: structJson(STRUCTS[type]),
    };
  }
  if (typeof type === "string") return type;
  if ("array" in type) return { type: "array", elementType: typeJson(type.array), containsNull: false };
  const [keyType, valueType] = type.map.map(typeJson);
  return { type: "map", keyType, valueType, valueContainsNull: false };
}

/** The Parquet schema, and the footer entry by which Spark tells its vectors from plain structs. */
export function sparkParquetSchema(fields: readonly SparkField[]): {
  schema: SchemaElement[];
  kvMetadata: { key: string; value: string }[];
} {
  return {
    schema: groupElements({ name: "root" }, fields),
    kvMetadata: [
      { key: "org.apache.spark.sql.parquet.row.metadata", value: JSON.stringify(structJson(fields)) },
    ],
  };
}
