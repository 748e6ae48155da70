import { ByteWriter, ParquetWriter } from "hyparquet-writer";
import { cellAt } from "../../table/cells";
import { type Column, isMissing } from "../../table/column";
import type { Table } from "../../table/table";
import type { Task } from "../../task";
import type { WrittenTable } from "./written-table";

type SchemaElement = ParquetWriter["schema"][number];

const VALUES_A_GROUP = 1_000_000;
const TEXT = { type: "BYTE_ARRAY", converted_type: "UTF8" } as const;

function listSchema(name: string, element: Partial<SchemaElement>): SchemaElement[] {
  return [
    { name, repetition_type: "OPTIONAL", converted_type: "LIST", num_children: 1 },
    { name: "list", repetition_type: "REPEATED", num_children: 1 },
    { name: "element", repetition_type: "REQUIRED", ...element },
  ];
}

function schemaOf(column: Column): SchemaElement[] {
  const base = { name: column.name, repetition_type: "OPTIONAL" } as const;
  switch (column.type) {
    case "number":
      return [{ ...base, type: "DOUBLE" }];
    case "text":
      return [{ ...base, ...TEXT }];
    case "boolean":
      return [{ ...base, type: "BOOLEAN" }];
    case "date":
      return [
        column.hasTime
          ? { ...base, type: "INT64", converted_type: "TIMESTAMP_MILLIS" }
          : { ...base, type: "INT32", converted_type: "DATE" },
      ];
    case "tokens":
      return listSchema(column.name, TEXT);
    case "vector":
      return [
        { ...base, num_children: 4 },
        { name: "type", repetition_type: "REQUIRED", type: "INT32", converted_type: "INT_8" },
        { name: "size", repetition_type: "OPTIONAL", type: "INT32" },
        ...listSchema("indices", { type: "INT32" }),
        ...listSchema("values", { type: "DOUBLE" }),
      ];
  }
}

/** With this in the footer, Spark reads the vector columns as vectors rather than as structs. */
function sparkSchema(table: Table): string {
  const field = (name: string, type: unknown, nullable = true): object => ({
    name,
    type,
    nullable,
    metadata: {},
  });
  const array = (elementType: string): object => ({ type: "array", elementType, containsNull: false });
  const vector = {
    type: "udt",
    class: "org.apache.spark.ml.linalg.VectorUDT",
    pyClass: "pyspark.ml.linalg.VectorUDT",
    sqlType: {
      type: "struct",
      fields: [
        field("type", "byte", false),
        field("size", "integer"),
        field("indices", array("integer")),
        field("values", array("double")),
      ],
    },
  };
  const types = {
    number: "double",
    text: "string",
    boolean: "boolean",
    date: "date",
    tokens: array("string"),
    vector,
  };
  return JSON.stringify({
    type: "struct",
    fields: table.columns.map((column) =>
      field(column.name, column.type === "date" && column.hasTime ? "timestamp" : types[column.type]),
    ),
  });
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
  const parquet = new ParquetWriter({
    writer,
    schema: [{ name: "root", num_children: columns.length }, ...columns.flatMap(schemaOf)],
    kvMetadata: [{ key: "org.apache.spark.sql.parquet.row.metadata", value: sparkSchema(table) }],
  });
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
