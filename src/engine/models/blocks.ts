import type { SparseStorage } from "../table/column";
import { SparseBuilder } from "../table/vector";
import type { Task } from "../task";
import { type FeatureMoments, forEachRow, forEachValue, type Rows } from "./rows";

/**
 * Rows with their features sorted into a dense block and a sparse one, however they were stored.
 * A table of measurements and one-hot columns then costs only as much as its values that are not zero.
 */
export interface Blocks {
  readonly count: number;
  /** The slot of the feature at each position. The first `denseSize` positions are the dense block. */
  readonly slots: readonly number[];
  /** The position of each slot, or −1 for one that was left out. */
  readonly positions: Int32Array;
  readonly denseSize: number;
  readonly dense: Float64Array;
  /** Its indices are positions. */
  readonly sparse: SparseStorage;
}

export async function splitIntoBlocks(
  rows: Rows,
  { nonZeros }: FeatureMoments,
  isKept: (slot: number) => boolean,
  task: Task,
): Promise<Blocks> {
  const { count, size } = rows;
  const [denseSlots, sparseSlots]: number[][] = [[], []];
  for (let slot = 0; slot < size; slot++)
    if (isKept(slot)) (2 * nonZeros[slot] > count ? denseSlots : sparseSlots).push(slot);
  const slots = denseSlots.concat(sparseSlots);
  const positions = new Int32Array(size).fill(-1);
  slots.forEach((slot, position) => (positions[slot] = position));

  const denseSize = denseSlots.length;
  const dense = new Float64Array(count * denseSize);
  const sparse = new SparseBuilder();
  let start = 0;
  const place = (slot: number, value: number): void => {
    const position = positions[slot];
    if (position >= denseSize) sparse.add(position, value);
    else if (position >= 0) dense[start + position] = value;
  };
  await forEachRow(rows, 4, task, (row) => {
    start = row * denseSize;
    forEachValue(rows, row, place);
    sparse.endRow();
  });
  return { count, slots, positions, denseSize, dense, sparse: sparse.finish() };
}
