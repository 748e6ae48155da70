import { cellAt, type SparseCell } from "../table/cells";
import type { Column } from "../table/column";
import { getColumn, type Table } from "../table/table";
import { textColumn, TokensBuilder } from "../table/text";
import { SparseBuilder } from "../table/vector";

type VectorCell = (number | null)[] | SparseCell | null;
export type PlainCell = number | string | boolean | Date | string[] | VectorCell;

function vectorFrom(name: string, cells: VectorCell[]): Column {
  const first = cells.find((cell) => cell !== null)!;
  const size = Array.isArray(first) ? first.length : first.size;
  const missing = cells.includes(null) ? Uint8Array.from(cells, (cell) => Number(cell === null)) : undefined;
  if (cells.every((cell) => cell === null || Array.isArray(cell))) {
    const values = Float64Array.from(
      cells.flatMap((cell) => cell ?? Array<null>(size).fill(null)),
      (value) => value ?? NaN,
    );
    return { type: "vector", name, size, missing, storage: { layout: "dense", values } };
  }
  const sparse = new SparseBuilder();
  for (const cell of cells) {
    if (Array.isArray(cell)) cell.forEach((value, slot) => sparse.add(slot, value ?? NaN));
    else cell?.values.forEach((value, at) => sparse.add(cell.indices[at], value ?? NaN));
    sparse.endRow();
  }
  return { type: "vector", name, size, missing, storage: sparse.finish() };
}

function columnFrom(name: string, cells: PlainCell[]): Column {
  const present = cells.filter((cell) => cell !== null);
  const first = present[0];
  const numbers = (missing: number) => cells.map((cell) => (cell === null ? missing : Number(cell)));
  if (typeof first === "string") return textColumn(name, cells as (string | null)[]);
  if (typeof first === "boolean") return { type: "boolean", name, values: Int8Array.from(numbers(-1)) };
  if (typeof first !== "object") return { type: "number", name, values: Float64Array.from(numbers(NaN)) };
  if (first instanceof Date) {
    return { type: "date", name, hasTime: false, values: Float64Array.from(numbers(NaN)) };
  }
  if (present.every((cell) => Array.isArray(cell) && cell.every((item) => typeof item === "string"))) {
    const tokens = new TokensBuilder();
    for (const cell of cells) tokens.addRow(cell as string[] | null);
    return tokens.finish(name);
  }
  return vectorFrom(name, cells as VectorCell[]);
}

/** A table from plain cells, column by column: `tableOf({ mass: [1, null], v: [[1, 2], [3, 4]] })`. */
export function tableOf(columns: Record<string, PlainCell[]>): Table {
  const entries = Object.entries(columns);
  return {
    rowCount: entries[0]?.[1].length ?? 0,
    columns: entries.map(([name, cells]) => columnFrom(name, cells)),
  };
}

export function sparse(values: number[]) {
  const indices = [...values.keys()].filter((slot) => values[slot] !== 0);
  return { size: values.length, indices, values: indices.map((slot) => values[slot]) };
}

/** A column's cells, with sparse vectors written out in full. */
export function cellsOf(table: Table, name: string) {
  const column = getColumn(table, name);
  return Array.from({ length: table.rowCount }, (_, row) => {
    const cell = cellAt(column, row);
    if (cell === null || typeof cell !== "object" || Array.isArray(cell)) return cell;
    const dense = Array(cell.size).fill(0);
    cell.indices.forEach((slot, at) => (dense[slot] = cell.values[at]));
    return dense;
  });
}
