import type { DenseStorage, SparseStorage, VectorColumn } from "../../table/column";
import { PackedColumns } from "../../table/packed-columns";
import { slotStatistics } from "../../table/statistics";
import type { Task } from "../../task";
import { Regions } from "../../wasm/memory";
import { hasWasm, newWasm } from "../../wasm/wasm";
import { forEachRow } from "../core/vector-input";

/** Sums of the shifted features and of their products. Each pair is held on one side of the diagonal. */
interface Moments {
  sums: Float64Array;
  products: Float64Array;
}

const BLOCK_ROWS = 500;
/** Fewer products take less time than WebAssembly takes to start. */
const FEWEST_WASM_PRODUCTS = 2 ** 18;

async function addDense(
  { sums, products }: Moments,
  { values }: DenseStorage,
  means: Float64Array,
  rowCount: number,
  task: Task,
): Promise<void> {
  const size = means.length;
  const shifted = new Float64Array(size);
  await forEachRow(rowCount, rowCount * size * size, task, (row) => {
    for (let a = 0; a < size; a++) sums[a] += shifted[a] = values[row * size + a] - means[a];
    for (let a = 0; a < size; a++)
      for (let b = a; b < size; b++) products[a * size + b] += shifted[a] * shifted[b];
  });
}

/** The same by blocks of rows, held slot by slot, so that each dot product reads memory that is in the cache. */
async function addDenseInWasm(
  { sums, products }: Moments,
  storage: DenseStorage,
  means: Float64Array,
  rowCount: number,
  task: Task,
): Promise<void> {
  const size = means.length;
  // An odd slot is paired with zeros.
  const [even, regions] = [size + (size % 2), new Regions()];
  const [block, matrix] = [regions.add(8 * even * BLOCK_ROWS), regions.add(8 * even * even)];
  const { routines, doubles } = newWasm(regions.end);
  await forEachRow(Math.ceil(rowCount / BLOCK_ROWS), (rowCount * size * size) / 2, task, (blockNumber) => {
    const first = blockNumber * BLOCK_ROWS;
    const rows = Math.min(BLOCK_ROWS, rowCount - first);
    for (let slot = 0; slot < size; slot++) {
      const place = block / 8 + slot * BLOCK_ROWS;
      if (storage instanceof PackedColumns)
        doubles.set(storage.columns[slot].subarray(first, first + rows), place);
      else
        for (let row = 0; row < rows; row++)
          doubles[place + row] = storage.values[(first + row) * size + slot];
      sums[slot] += routines.shiftSlot(8 * place, rows, BLOCK_ROWS, means[slot]);
    }
    routines.addProducts(block, even, BLOCK_ROWS, matrix);
  });
  for (let a = 0; a < size; a++)
    products.set(doubles.subarray(matrix / 8 + a * even, matrix / 8 + a * even + size), a * size);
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
  if (storage.layout === "dense") {
    const suitsWasm = rowCount * size * size >= FEWEST_WASM_PRODUCTS && hasWasm();
    await (suitsWasm ? addDenseInWasm : addDense)(moments, storage, means, rowCount, task);
  } else await addSparse(moments, storage, means, rowCount, task);
  const { sums, products } = moments;
  return Array.from(means, (_, a) =>
    means.map((_, b) => {
      const product = products[a * size + b] + (a === b ? 0 : products[b * size + a]);
      return (product - (sums[a] * sums[b]) / rowCount) / (rowCount - 1);
    }),
  );
}
