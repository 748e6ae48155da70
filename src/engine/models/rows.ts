import { inBatches } from "../batches";
import type { DenseStorage, SparseStorage, VectorColumn } from "../table/column";
import { SparseBuilder } from "../table/vector";
import type { Task } from "../task";

/** A feature matrix. The models take it that every value is finite. */
export interface Rows {
  readonly count: number;
  /** The number of features. */
  readonly size: number;
  readonly storage: DenseStorage | SparseStorage;
}

export function rowsOf({ size, storage }: VectorColumn, count: number): Rows {
  return { count, size, storage };
}

/** Visits the stored entries of a row in slot order. */
export function forEachValue(
  { size, storage }: Rows,
  row: number,
  visit: (slot: number, value: number) => void,
): void {
  const { values } = storage;
  if (storage.layout === "dense")
    for (let slot = 0; slot < size; slot++) visit(slot, values[row * size + slot]);
  else
    for (let at = storage.offsets[row]; at < storage.offsets[row + 1]; at++)
      visit(storage.indices[at], values[at]);
}

export function dotRow({ size, storage }: Rows, row: number, weights: ArrayLike<number>): number {
  const { values } = storage;
  let sum = 0;
  if (storage.layout === "dense")
    for (let slot = 0; slot < size; slot++) sum += values[row * size + slot] * weights[slot];
  else
    for (let at = storage.offsets[row]; at < storage.offsets[row + 1]; at++)
      sum += values[at] * weights[storage.indices[at]];
  return sum;
}

export function denseRow(rows: Rows, row: number): Float64Array {
  const values = new Float64Array(rows.size);
  forEachValue(rows, row, (slot, value) => (values[slot] = value));
  return values;
}

/** The listed rows, in the order listed. */
export function pickRows(rows: Rows, picked: ArrayLike<number>): Rows {
  const { size, storage } = rows;
  const count = picked.length;
  if (storage.layout === "dense") {
    const values = new Float64Array(count * size);
    for (let at = 0; at < count; at++)
      for (let slot = 0; slot < size; slot++)
        values[at * size + slot] = storage.values[picked[at] * size + slot];
    return { count, size, storage: { layout: "dense", values } };
  }
  const builder = new SparseBuilder();
  for (let at = 0; at < count; at++) {
    forEachValue(rows, picked[at], (slot, value) => builder.add(slot, value));
    builder.endRow();
  }
  return { count, size, storage: builder.finish() };
}

/** Visits every row, pausing for the host. `passes` is how many times a visit reads its row. */
export function forEachRow(
  rows: Rows,
  passes: number,
  task: Task,
  visit: (row: number) => void,
): Promise<void> {
  return inBatches(rows.count, rows.storage.values.length * passes, task, (start, end) => {
    for (let row = start; row < end; row++) visit(row);
  });
}

export interface FeatureMoments {
  readonly means: Float64Array;
  /** Divided by n, and exactly 0 for a constant feature. */
  readonly variances: Float64Array;
  readonly nonZeros: Uint32Array;
}

export async function featureMoments(rows: Rows, task: Task): Promise<FeatureMoments> {
  const { count, size } = rows;
  const [means, squares] = [new Float64Array(size), new Float64Array(size)];
  const nonZeros = new Uint32Array(size);
  // Welford's update over the values that are not zero. The zeros then join as one group.
  const add = (slot: number, value: number): void => {
    if (value === 0) return;
    const step = value - means[slot];
    means[slot] += step / ++nonZeros[slot];
    squares[slot] += step * (value - means[slot]);
  };
  await forEachRow(rows, 4, task, (row) => forEachValue(rows, row, add));
  for (let slot = 0; slot < size; slot++) {
    const share = nonZeros[slot] / count;
    squares[slot] = squares[slot] / count + means[slot] ** 2 * share * (1 - share);
    means[slot] *= share;
  }
  return { means, variances: squares, nonZeros };
}
