import { cellAt } from "../table/cells";
import type { Column } from "../table/column";
import { getColumn, type Table } from "../table/table";
import { textColumn, TokensBuilder } from "../table/text";
import { SparseBuilder } from "../table/vector";

function columnFrom(name: string, cells): Column {
  const present = cells.filter((cell) => cell !== null);
  const first = present[0];
  if (typeof first === "string") return textColumn(name, cells);
  if (typeof first === "boolean") {
    return {
      type: "boolean",
      name,
      values: Int8Array.from(cells, (cell) => (cell === null ? -1 : Number(cell))),
    };
  }
  if (typeof first !== "object")
    return { type: "number", name, values: Float64Array.from(cells, (cell) => cell ?? NaN) };
  if (first instanceof Date) {
    return {
      type: "date",
      name,
      hasTime: false,
      values: Float64Array.from(cells, (cell) => cell?.getTime() ?? NaN),
    };
  }
  if (present.every((cell) => Array.isArray(cell) && cell.every((item) => typeof item === "string"))) {
    const tokens = new TokensBuilder();
    for (const cell of cells) tokens.addRow(cell);
    return tokens.finish(name);
  }
  const size = first.size ?? first.length;
  const missing =
    present.length < cells.length ? Uint8Array.from(cells, (cell) => Number(cell === null)) : undefined;
  if (present.every(Array.isArray)) {
    const values = Float64Array.from(
      cells.flatMap((cell) => cell ?? Array(size).fill(null)),
      (value) => value ?? NaN,
    );
    return { type: "vector", name, size, missing, storage: { layout: "dense", values } };
  }
  const sparse = new SparseBuilder();
  for (const cell of cells) {
    (cell?.indices ? cell.values : cell)?.forEach((value, at) =>
      sparse.add(cell.indices?.[at] ?? at, value ?? NaN),
    );
    sparse.endRow();
  }
  return { type: "vector", name, size, missing, storage: sparse.finish() };
}

/** A table from plain cells, column by column: `tableOf({ mass: [1, null], v: [[1, 2], [3, 4]] })`. */
export function tableOf(columns: Record<string, unknown[]>): Table {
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
