import { toPlainJson } from "../src/engine/stages/core/params";
import { cellAt } from "../src/engine/table/cells";
import type { ColumnType } from "../src/engine/table/column";
import type { Table } from "../src/engine/table/table";

/** A number in JSON, where those that are not finite are strings. */
export type JsonNumber = number | "NaN" | "Infinity" | "-Infinity";
export type JsonVector = JsonNumber[] | { size: number; indices: number[]; values: JsonNumber[] };
export type JsonCell = null | JsonNumber | string | boolean | string[] | JsonVector;

export interface JsonColumn {
  name: string;
  type: Exclude<ColumnType, "date">;
  cells: JsonCell[];
}

/** The form in which tables pass between TypeScript and python/handover.py. Dates pass as text. */
export type JsonTable = JsonColumn[];

export function toJsonTable({ columns, rowCount }: Table): JsonTable {
  return columns.map((column) => ({
    name: column.name,
    type: column.type === "date" ? "text" : column.type,
    cells: toPlainJson(Array.from({ length: rowCount }, (_, row) => cellAt(column, row))),
  }));
}
