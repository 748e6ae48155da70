import type { SparseStorage, VectorColumn } from "./column";
import { Growable } from "./growable";
import { PackedColumns } from "./packed-columns";

export function slotName(column: VectorColumn, slot: number): string {
  return column.nameOfSlot?.(slot) ?? `${column.name}[${slot}]`;
}

/** Visits the stored entries of a row in slot order: all of a dense row, the listed ones of a sparse row. */
export function forEachEntry(
  column: VectorColumn,
  row: number,
  visit: (slot: number, value: number) => void,
): void {
  const { storage, size } = column;
  if (storage instanceof PackedColumns) {
    const { columns } = storage;
    for (let slot = 0; slot < size; slot++) visit(slot, columns[slot][row]);
    return;
  }
  if (storage.layout === "dense") {
    for (let slot = 0; slot < size; slot++) visit(slot, storage.values[row * size + slot]);
    return;
  }
  for (let at = storage.offsets[row]; at < storage.offsets[row + 1]; at++) {
    visit(storage.indices[at], storage.values[at]);
  }
}

/** Where a row's entries start and end in `storage.values`. */
export function rowSpan(column: VectorColumn, row: number): [start: number, end: number] {
  const { storage, size } = column;
  return storage.layout === "dense"
    ? [row * size, (row + 1) * size]
    : [storage.offsets[row], storage.offsets[row + 1]];
}

export function slotValue(column: VectorColumn, row: number, slot: number): number {
  const { storage } = column;
  if (storage instanceof PackedColumns) return storage.columns[slot][row];
  if (storage.layout === "dense") return storage.values[row * column.size + slot];
  if (column.missing?.[row]) return NaN;
  let low = storage.offsets[row];
  let high = storage.offsets[row + 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (storage.indices[middle] === slot) return storage.values[middle];
    if (storage.indices[middle] < slot) low = middle + 1;
    else high = middle;
  }
  return 0;
}

/** One slot down all rows. The array may be shared, so it must not be changed. */
export function slotValues(column: VectorColumn, slot: number, rowCount: number): Float64Array {
  const { storage, size } = column;
  if (storage instanceof PackedColumns && storage.columns[slot].length === rowCount)
    return storage.columns[slot];
  const [stored, values] = [storage.values, new Float64Array(rowCount)];
  if (storage.layout === "dense")
    for (let row = 0; row < rowCount; row++) values[row] = stored[row * size + slot];
  else for (let row = 0; row < rowCount; row++) values[row] = slotValue(column, row, slot);
  return values;
}

/** The stored entries of a sparse column, slot by slot. The rows that a slot lacks hold zero. */
export function entriesBySlot(storage: SparseStorage, size: number): (slot: number) => Float64Array {
  const starts = new Uint32Array(size + 1);
  for (let at = 0; at < storage.indices.length; at++) starts[storage.indices[at] + 1]++;
  for (let slot = 0; slot < size; slot++) starts[slot + 1] += starts[slot];
  const next = starts.slice(0, size);
  const values = new Float64Array(storage.values.length);
  for (let at = 0; at < values.length; at++) values[next[storage.indices[at]]++] = storage.values[at];
  const none = values.subarray(0, 0);
  return (slot) =>
    starts[slot] === starts[slot + 1] ? none : values.subarray(starts[slot], starts[slot + 1]);
}

/** Builds sparse rows. Add each row's entries in slot order; zeros are left out. */
export class SparseBuilder {
  private readonly offsets = new Growable(Uint32Array);
  private readonly indices = new Growable(Int32Array);
  private readonly values = new Growable(Float64Array);

  constructor() {
    this.offsets.push(0);
  }

  add(slot: number, value: number): void {
    if (value === 0) return;
    this.indices.push(slot);
    this.values.push(value);
  }

  endRow(): void {
    this.offsets.push(this.indices.length);
  }

  finish(): SparseStorage {
    return {
      layout: "sparse",
      offsets: this.offsets.finish(),
      indices: this.indices.finish(),
      values: this.values.finish(),
    };
  }
}
