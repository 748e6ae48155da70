import type { DenseStorage } from "./column";

/**
 * A dense vector that is kept as a column for each slot. Its slots' digests are those of the columns, and
 * its rows are laid out only when `values` is first read.
 */
export class PackedColumns implements DenseStorage {
  readonly layout = "dense";
  // Private, so that `{ ...storage, values }` does not carry them to other values.
  readonly #columns: readonly Float64Array[];
  readonly #rowCount: number;
  #values?: Float64Array;

  constructor(columns: readonly Float64Array[], rowCount: number) {
    this.#columns = columns;
    this.#rowCount = rowCount;
  }

  get columns(): readonly Float64Array[] {
    return this.#columns;
  }

  get values(): Float64Array {
    return (this.#values ??= interleaved(this.#columns, this.#rowCount));
  }
}

/** So many rows of the result stay in the cache while each column is written into them. */
const BLOCK_ROWS = 256;

function interleaved(columns: readonly Float64Array[], rowCount: number): Float64Array {
  const size = columns.length;
  const values = new Float64Array(size * rowCount);
  for (let start = 0; start < rowCount; start += BLOCK_ROWS) {
    const end = Math.min(rowCount, start + BLOCK_ROWS);
    for (let slot = 0; slot < size; slot++) {
      const column = columns[slot];
      for (let row = start; row < end; row++) values[row * size + slot] = column[row];
    }
  }
  return values;
}
