import { UserError } from "../problems";
import type { Column } from "../table/column";
import { rowsWhere, takeColumnRows, takeRows } from "../table/rows";
import type { Table } from "../table/table";

interface TrainingPart {
  rows: Uint32Array;
  columns: WeakMap<Column, Column>;
}

const knownParts = new WeakMap<Uint8Array, TrainingPart>();

/** The training rows of some columns. Each column is cut once, so its statistics are measured once. */
export function trainingTable(table: Table, columns: readonly Column[] = table.columns): Table {
  const { isTest } = table;
  if (!isTest) return { ...table, columns };
  const part = knownParts.get(isTest) ?? {
    rows: rowsWhere(table.rowCount, (row) => !isTest[row]),
    columns: new WeakMap(),
  };
  knownParts.set(isTest, part);
  const cut = (column: Column): Column => {
    if (!part.columns.has(column)) part.columns.set(column, takeColumnRows(column, part.rows));
    return part.columns.get(column)!;
  };
  return { ...takeRows({ ...table, columns: [], isTest: undefined }, part.rows), columns: columns.map(cut) };
}

export function assertRowsToLearnFrom(trainingRows: number): void {
  if (trainingRows === 0)
    throw new UserError("There are no rows to learn from. Load a table that has rows, or keep more of them.");
}
