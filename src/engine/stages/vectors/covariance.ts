import type { DenseStorage, SparseStorage, VectorColumn } from "../../table/column";
import { PackedColumns } from "../../table/packed-columns";
import { slotStatistics } from "../../table/statistics";
import type { Task } from "../../task";
import { forEachRow } from "../core/vector-input";

/** Sums of the shifted features and of their products. Each pair is held on one side of the diagonal. */
interface Moments {
  sums: Float64Array;
  products: Float64Array;
}

const BLOCK_ROWS = 256;

/** Writes some rows of one slot, less its mean, into `block` from `place` on, and gives their sum. */
function shiftInto(
  block: Float64Array,
  place: number,
  rows: number,
  values: Float64Array,
  first: number,
  stride: number,
  mean: number,
): number {
  let sum = 0;
  for (let row = 0, at = first; row < rows; row++, at += stride)
    sum += block[place + row] = values[at] - mean;
  return sum;
}

/** Two slots against two at once, which halves the loads and keeps four sums going. */
function addProducts(products: Float64Array, block: Float64Array, size: number, a: number, b: number): void {
  const startA = a * BLOCK_ROWS;
  const startB = b * BLOCK_ROWS;
  let upperLeft = 0;
  let upperRight = 0;
  let lowerLeft = 0;
  let lowerRight = 0;
  for (let row = 0; row < BLOCK_ROWS; row++) {
    const upper = block[(startA + row) | 0];
    const lower = block[(startA + BLOCK_ROWS + row) | 0];
    const left = block[(startB + row) | 0];
    const right = block[(startB + BLOCK_ROWS + row) | 0];
    upperLeft += upper * left;
    upperRight += upper * right;
    lowerLeft += lower * left;
    lowerRight += lower * right;
  }
  products[a * size + b] += upperLeft;
  if (a < b) products[(a + 1) * size + b] += lowerLeft;
  if (b + 1 === size) return;
  products[a * size + b + 1] += upperRight;
  products[(a + 1) * size + b + 1] += lowerRight;
}

/** Blocks of rows are held slot by slot, so that each dot product reads contiguous memory that is in the cache. */
async function addDense(
  { sums, products }: Moments,
  storage: DenseStorage,
  means: Float64Array,
  rowCount: number,
  task: Task,
): Promise<void> {
  const size = means.length;
  // An odd slot is paired with zeros.
  const block = new Float64Array((size + 1) * BLOCK_ROWS);
  await forEachRow(Math.ceil(rowCount / BLOCK_ROWS), (rowCount * size * size) / 2, task, (blockNumber) => {
    const first = blockNumber * BLOCK_ROWS;
    const rows = Math.min(BLOCK_ROWS, rowCount - first);
    if (rows < BLOCK_ROWS) block.fill(0);
    for (let slot = 0; slot < size; slot++) {
      sums[slot] +=
        storage instanceof PackedColumns
          ? shiftInto(block, slot * BLOCK_ROWS, rows, storage.columns[slot], first, 1, means[slot])
          : shiftInto(block, slot * BLOCK_ROWS, rows, storage.values, first * size + slot, size, means[slot]);
    }
    for (let a = 0; a < size; a += 2)
      for (let b = a; b < size; b += 2) addProducts(products, block, size, a, b);
  });
}

/** Only slots that most rows use can sit at a large offset, so only they are shifted. The rest stay sparse. */
async function addSparse(
  { sums, products }: Moments,
  { offsets, indices, values }: SparseStorage,
  means: Float64Array,
  rowCount: number,
  task: Task,
): Promise<void> {
  const size = means.length;
  const uses = new Uint32Array(size);
  for (const slot of indices) uses[slot]++;
  const busy = [...uses.keys()].filter((slot) => uses[slot] * 2 > rowCount);
  const slots = new Int32Array(size);
  slots.set(busy);
  const shifted = new Float64Array(size);
  await forEachRow(rowCount, rowCount * (busy.length + values.length / rowCount) ** 2, task, (row) => {
    let count = busy.length;
    for (const slot of busy) shifted[slot] = -means[slot];
    for (let at = offsets[row]; at < offsets[row + 1]; at++) {
      const slot = indices[at];
      if (uses[slot] * 2 > rowCount) shifted[slot] += values[at];
      else shifted[(slots[count++] = slot)] = values[at];
    }
    for (let a = 0; a < count; a++) {
      const value = shifted[slots[a]];
      sums[slots[a]] += value;
      for (let b = a; b < count; b++) products[slots[a] * size + slots[b]] += value * shifted[slots[b]];
    }
  });
}

/**
 * The sample covariance by the corrected two-pass algorithm, so that a large offset costs no digits.
 * Chan, Golub and LeVeque (1983), "Algorithms for Computing the Sample Variance: Analysis and
 * Recommendations".
 */
export async function covarianceOf(
  vector: VectorColumn,
  rowCount: number,
  task: Task,
): Promise<Float64Array[]> {
  const { size, storage } = vector;
  const means = Float64Array.from(slotStatistics(vector, rowCount), ({ mean }) => mean);
  const moments = { sums: new Float64Array(size), products: new Float64Array(size * size) };
  if (storage.layout === "dense") await addDense(moments, storage, means, rowCount, task);
  else await addSparse(moments, storage, means, rowCount, task);
  const { sums, products } = moments;
  return Array.from(means, (_, a) =>
    means.map((_, b) => {
      const product = products[a * size + b] + (a === b ? 0 : products[b * size + a]);
      return (product - (sums[a] * sums[b]) / rowCount) / (rowCount - 1);
    }),
  );
}
