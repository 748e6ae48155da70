import type { Column } from "./column";
import { concatenate } from "./concatenate";
import { Growable } from "./growable";
import { PackedColumns } from "./packed-columns";
import { pick } from "./pick";
import type { Table } from "./table";

function pickDenseRows(values: Float64Array, rows: Uint32Array, size: number): Float64Array {
  const picked = new Float64Array(rows.length * size);
  for (let at = 0; at < rows.length; at++) {
    for (let slot = 0; slot < size; slot++) picked[at * size + slot] = values[rows[at] * size + slot];
  }
  return picked;
}

/** For lists of varying length: the offsets of the picked rows, and where their entries were. */
function pickLists(offsets: Uint32Array, rows: Uint32Array): { offsets: Uint32Array; entries: Uint32Array } {
  const picked = new Uint32Array(rows.length + 1);
  const entries = new Growable(Uint32Array);
  rows.forEach((row, at) => {
    for (let entry = offsets[row]; entry < offsets[row + 1]; entry++) entries.push(entry);
    picked[at + 1] = entries.length;
  });
  return { offsets: picked, entries: entries.finish() };
}

export function takeColumnRows(column: Column, rows: Uint32Array): Column {
  switch (column.type) {
    case "number":
      return { ...column, values: pick(column.values, rows), linear: undefined };
    case "date":
      return { ...column, values: pick(column.values, rows) };
    case "boolean":
      return { ...column, values: pick(column.values, rows) };
    case "text":
      return { ...column, codes: pick(column.codes, rows) };
    case "tokens": {
      const { offsets, entries } = pickLists(column.offsets, rows);
      const missing = column.missing && pick(column.missing, rows);
      return { ...column, offsets, codes: pick(column.codes, entries), missing };
    }
    case "vector": {
      const { storage } = column;
      const missing = column.missing && pick(column.missing, rows);
      if (storage instanceof PackedColumns) {
        const columns = storage.columns.map((values) => pick(values, rows));
        return { ...column, missing, storage: new PackedColumns(columns, rows.length) };
      }
      if (storage.layout === "dense") {
        return {
          ...column,
          missing,
          storage: { layout: "dense", values: pickDenseRows(storage.values, rows, column.size) },
        };
      }
      const { offsets, entries } = pickLists(storage.offsets, rows);
      const [indices, values] = [pick(storage.indices, entries), pick(storage.values, entries)];
      return { ...column, missing, storage: { layout: "sparse", offsets, indices, values } };
    }
  }
}

/** Like `takeColumnRows`, where `rowCount`, the row after the last, stands for a missing value. */
export function takeRowsOrMissing(column: Column, rowCount: number, rows: Uint32Array): Column {
  const isPlain = column.type !== "tokens" && column.type !== "vector";
  return takeColumnRows(isPlain ? column : concatenate(column, rowCount, undefined, 1), rows);
}

/** The given rows, which keep their row numbers and their place in the train/test split. */
export function takeRows(table: Table, rows: Uint32Array): Table {
  return {
    rowCount: rows.length,
    columns: table.columns.map((column) => takeColumnRows(column, rows)),
    rowIds: table.rowIds ? pick(table.rowIds, rows) : rows,
    isTest: table.isTest && pick(table.isTest, rows),
    roles: table.roles,
  };
}

export function allRows(rowCount: number): Uint32Array {
  const rows = new Uint32Array(rowCount);
  for (let row = 0; row < rowCount; row++) rows[row] = row;
  return rows;
}

export function rowsWhere(rowCount: number, test: (row: number) => boolean): Uint32Array {
  const rows = new Growable(Uint32Array);
  for (let row = 0; row < rowCount; row++) if (test(row)) rows.push(row);
  return rows.finish();
}

/** The same table object when every row stays, so that later results can be reused. */
export function keepRows(table: Table, keep: (row: number) => boolean): Table {
  const rows = rowsWhere(table.rowCount, keep);
  return rows.length === table.rowCount ? table : takeRows(table, rows);
}

export function firstRows(table: Table, count: number): Table {
  return count >= table.rowCount
    ? table
    : takeRows(
        table,
        rowsWhere(count, () => true),
      );
}
