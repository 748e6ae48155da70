import type { VectorColumn } from "../../table/column";
import { forEachEntry, slotName, SparseBuilder } from "../../table/vector";

function sliceStorage(
  vector: VectorColumn,
  slots: readonly number[],
  rowCount: number,
): VectorColumn["storage"] {
  const { storage, size } = vector;
  if (storage.layout === "dense") {
    const values = new Float64Array(rowCount * slots.length);
    for (let row = 0, at = 0; row < rowCount; row++) {
      for (const slot of slots) values[at++] = storage.values[row * size + slot];
    }
    return { layout: "dense", values };
  }
  const places = new Map(slots.map((slot, place) => [slot, place]));
  const sparse = new SparseBuilder();
  for (let row = 0; row < rowCount; row++) {
    const entries: [place: number, value: number][] = [];
    forEachEntry(vector, row, (slot, value) => places.has(slot) && entries.push([places.get(slot)!, value]));
    for (const [place, value] of entries.sort((a, b) => a[0] - b[0])) sparse.add(place, value);
    sparse.endRow();
  }
  return sparse.finish();
}

/** The given distinct slots, in the given order, with their names and categories. */
export function sliceVector(
  vector: VectorColumn,
  slots: readonly number[],
  name: string,
  rowCount: number,
): VectorColumn {
  return {
    type: "vector",
    name,
    size: slots.length,
    storage: sliceStorage(vector, slots, rowCount),
    nameOfSlot: (place) => slotName(vector, slots[place]),
    categoriesOfSlot: (place) => vector.categoriesOfSlot?.(slots[place]),
  };
}
