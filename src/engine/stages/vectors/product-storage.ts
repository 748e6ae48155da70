import type { VectorColumn } from "../../table/column";
import { assertFits } from "../../table/limits";
import { SparseBuilder } from "../../table/vector";
import type { Task } from "../../task";
import { forEachRow } from "../core/vector-input";

export type Write = (slot: number, value: number) => void;

interface Products {
  rowCount: number;
  size: number;
  /** The most entries that a row may write. */
  entriesOf(row: number): number;
  /** Gives a function that writes one row in slot order. */
  writer(write: Write): (row: number) => void;
  wayOut: string;
}

/** Counts the products before making any, and stores them dense or sparse, whichever is smaller. */
export async function storeProducts(
  { rowCount, size, entriesOf, writer, wayOut }: Products,
  task: Task,
): Promise<VectorColumn["storage"]> {
  let entries = 0;
  for (let row = 0; row < rowCount; row++) entries += entriesOf(row);
  const isDense = entries * 1.5 >= rowCount * size;
  assertFits(isDense ? rowCount * size : entries, "The products", wayOut);
  if (isDense) {
    const values = new Float64Array(rowCount * size);
    let start = 0;
    const writeRow = writer((slot, value) => (values[start + slot] = value));
    await forEachRow(rowCount, entries, task, (row) => {
      start = row * size;
      writeRow(row);
    });
    return { layout: "dense", values };
  }
  const sparse = new SparseBuilder();
  const writeRow = writer((slot, value) => sparse.add(slot, value));
  await forEachRow(rowCount, entries, task, (row) => {
    writeRow(row);
    sparse.endRow();
  });
  return sparse.finish();
}
