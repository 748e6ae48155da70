import type { SparseStorage, VectorColumn } from "../../table/column";
import { slotStatistics } from "../../table/statistics";
import type { Task } from "../../task";
import { forEachRow } from "../core/vector-input";

/** Sums of the shifted features and of their products. Each pair is held on one side of the diagonal. */
interface Moments {
  sums: Float64Array;
  products: Float64Array;
}

const BLOCK_ROWS = 128;

/** Blocks of rows are transposed, so that each dot product reads contiguous memory that is in the cache. */
async function addDense(
  { sums, products }: Moments,
  values: Float64Array,
  means: Float64Array,
  rowCount: number,
  task: Task,
): Promise<void> {
  const size = means.length;
  const block = new Float64Array(size * BLOCK_ROWS);
  await forEachRow(Math.ceil(rowCount / BLOCK_ROWS), (values.length * size) / 2, task, (blockNumber) => {
    const first = blockNumber * BLOCK_ROWS;
    const rows = Math.min(BLOCK_ROWS, rowCount - first);
    if (rows < BLOCK_ROWS) block.fill(0);
    for (let row = 0; row < rows; row++) {
      for (let slot = 0; slot < size; slot++) {
        const shifted = values[(first + row) * size + slot] - means[slot];
        block[slot * BLOCK_ROWS + row] = shifted;
        sums[slot] += shifted;
      }
    }
    for (let a = 0; a < size; a++) {
      for (let b = a; b < size; b++)
        products[a * size + b] += blockProduct(block, a * BLOCK_ROWS, b * BLOCK_ROWS);
    }
  });
}

/** Four sums at once, since each addition must otherwise wait for the one before. */
function blockProduct(block: Float64Array, a: number, b: number): number {
  let first = 0;
  let second = 0;
  let third = 0;
  let fourth = 0;
  for (let row = 0; row < BLOCK_ROWS; row += 4) {
    first += block[a + row] * block[b + row];
    second += block[a + row + 1] * block[b + row + 1];
    third += block[a + row + 2] * block[b + row + 2];
    fourth += block[a + row + 3] * block[b + row + 3];
  }
  return first + second + third + fourth;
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
  if (storage.layout === "dense") await addDense(moments, storage.values, means, rowCount, task);
  else await addSparse(moments, storage, means, rowCount, task);
  const { sums, products } = moments;
  return Array.from(means, (_, a) =>
    means.map((_, b) => {
      const product = products[a * size + b] + (a === b ? 0 : products[b * size + a]);
      return (product - (sums[a] * sums[b]) / rowCount) / (rowCount - 1);
    }),
  );
}
