import { type ColumnOf, isMissing, type VectorColumn } from "../../table/column";
import { assertFits } from "../../table/limits";
import { PackedColumns } from "../../table/packed-columns";
import { missingCount } from "../../table/statistics";
import { forEachEntry, SparseBuilder } from "../../table/vector";
import type { Task } from "../../task";
import { forEachRow } from "../core/vector-input";

export type Source = ColumnOf<"number" | "boolean" | "vector">;

export interface Part {
  column: Source;
  start: number;
  width: number;
}

function partWriter({
  column,
  start,
  width,
}: Part): (row: number, write: (slot: number, value: number) => void) => void {
  if (column.type === "number") {
    const { values } = column;
    return (row, write) => write(start, values[row]);
  }
  return (row, write) => {
    if (isMissing(column, row)) for (let slot = 0; slot < width; slot++) write(start + slot, NaN);
    else if (column.type === "vector") forEachEntry(column, row, (slot, value) => write(start + slot, value));
    else write(start, column.values[row]);
  };
}

export async function assemble(
  parts: readonly Part[],
  size: number,
  rowCount: number,
  task: Task,
): Promise<VectorColumn["storage"]> {
  const stored = parts.reduce((sum, { column }) => {
    if (column.type !== "vector") return sum + rowCount;
    return (
      sum +
      column.storage.values.length +
      (column.storage.layout === "sparse" ? missingCount(column) * column.size : 0)
    );
  }, 0);
  assertFits(stored, "The assembled vector", "Assemble fewer columns, or skip rows with missing vectors.");
  const numbers = parts.flatMap(({ column }) => (column.type === "number" ? [column.values] : []));
  if (numbers.length === parts.length) return new PackedColumns(numbers, rowCount);
  const writers = parts.map(partWriter);
  if (stored < size * rowCount) {
    const sparse = new SparseBuilder();
    const add = sparse.add.bind(sparse);
    await forEachRow(rowCount, stored, task, (row) => {
      for (const writer of writers) writer(row, add);
      sparse.endRow();
    });
    return sparse.finish();
  }
  const values = new Float64Array(size * rowCount);
  let rowStart = 0;
  const write = (slot: number, value: number): void => void (values[rowStart + slot] = value);
  await forEachRow(rowCount, stored, task, (row) => {
    rowStart = row * size;
    for (const writer of writers) writer(row, write);
  });
  return { layout: "dense", values };
}
