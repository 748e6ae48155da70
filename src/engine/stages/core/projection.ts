import { inBatches } from "../../batches";
import type { VectorColumn } from "../../table/column";
import { PackedColumns } from "../../table/packed-columns";
import type { Task } from "../../task";

/** Four columns at a time, which saves loading and storing the sums. They are still added in order. */
function projectColumns(
  columns: readonly Float64Array[],
  direction: Float64Array,
  sums: Float64Array,
  start: number,
  end: number,
): void {
  // Fresh memory that is read before it is written is mapped twice.
  sums.fill(0, start, end);
  let slot = 0;
  for (; slot + 4 <= columns.length; slot += 4) {
    const a = columns[slot];
    const b = columns[slot + 1];
    const c = columns[slot + 2];
    const d = columns[slot + 3];
    const weightA = direction[slot];
    const weightB = direction[slot + 1];
    const weightC = direction[slot + 2];
    const weightD = direction[slot + 3];
    for (let row = start; row < end; row++)
      sums[row] = sums[row] + a[row] * weightA + b[row] * weightB + c[row] * weightC + d[row] * weightD;
  }
  for (; slot < columns.length; slot++) {
    const column = columns[slot];
    const weight = direction[slot];
    for (let row = start; row < end; row++) sums[row] += column[row] * weight;
  }
}

function projectRows(
  { storage, size }: VectorColumn,
  direction: Float64Array,
  sums: Float64Array,
  start: number,
  end: number,
): void {
  const { values } = storage;
  for (let row = start; row < end; row++) {
    let sum = 0;
    if (storage.layout === "dense")
      for (let slot = 0; slot < size; slot++) sum += values[row * size + slot] * direction[slot];
    else
      for (let at = storage.offsets[row]; at < storage.offsets[row + 1]; at++)
        sum += values[at] * direction[storage.indices[at]];
    sums[row] = sum;
  }
}

/** Each row's dot product with each of `directions`. */
export async function project(
  vector: VectorColumn,
  rowCount: number,
  directions: readonly Float64Array[],
  task: Task,
): Promise<PackedColumns> {
  const { storage, size } = vector;
  const products = directions.map(() => new Float64Array(rowCount));
  const stored = storage.layout === "dense" ? size * rowCount : storage.values.length;
  await inBatches(rowCount, 4 * stored * directions.length, task, (start, end) => {
    for (const [at, direction] of directions.entries()) {
      if (storage instanceof PackedColumns)
        projectColumns(storage.columns, direction, products[at], start, end);
      else projectRows(vector, direction, products[at], start, end);
    }
  });
  return new PackedColumns(products, rowCount);
}
