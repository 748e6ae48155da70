import type { VectorColumn } from "../../table/column";
import { assertFits } from "../../table/limits";
import { forEachEntry, SparseBuilder } from "../../table/vector";
import { quoted } from "../../wording";
import { unusablePin } from "../core/pinned";
import { type CategoryMaps, isOnlyZero, valuesOfMap } from "./category-maps";

type Lookups = (Map<number, number> | undefined)[];

export function lookupsOf(categoryMaps: CategoryMaps, size: number): Lookups {
  const lookups: Lookups = Array.from({ length: size });
  const onlyZero = new Map([[0, 0]]);
  for (const slot of Object.keys(categoryMaps)) {
    const map = categoryMaps[slot];
    if (!/^(0|[1-9]\d*)$/.test(slot) || Number(slot) >= size)
      throw unusablePin("categoryMaps", `names the slot ${quoted(slot)}, which the vector lacks`);
    lookups[Number(slot)] = isOnlyZero(map)
      ? onlyZero
      : new Map(valuesOfMap(map).map((value, index) => [value, index]));
  }
  return lookups;
}

/** An unseen value gets the index after the last, and is reported. As in Spark, NaN is always unseen. */
export function indexEntries(
  vector: VectorColumn,
  rowCount: number,
  lookups: Lookups,
  onUnseen: (row: number, slot: number) => void,
): VectorColumn["storage"] {
  const indexOf = (row: number, slot: number, value: number): number => {
    const lookup = lookups[slot];
    if (!lookup) return value;
    const index = Number.isNaN(value) ? undefined : lookup.get(value);
    if (index === undefined) onUnseen(row, slot);
    return index ?? lookup.size;
  };
  const { storage, size } = vector;
  if (storage.layout === "dense")
    return {
      ...storage,
      values: storage.values.map((value, at) => indexOf(Math.floor(at / size), at % size, value)),
    };

  const movingZeros = [...lookups.keys()].filter((slot) => lookups[slot] && lookups[slot].get(0) !== 0);
  assertFits(movingZeros.length * rowCount, "The indexed vector", "Lower maxCategories.");
  const sparse = new SparseBuilder();
  for (let row = 0; row < rowCount; row++) {
    let next = 0;
    const addZerosBefore = (slot: number): void => {
      for (; movingZeros[next] < slot; next++)
        sparse.add(movingZeros[next], indexOf(row, movingZeros[next], 0));
      if (movingZeros[next] === slot) next++;
    };
    forEachEntry(vector, row, (slot, value) => {
      addZerosBefore(slot);
      sparse.add(slot, indexOf(row, slot, value));
    });
    addZerosBefore(size);
    sparse.endRow();
  }
  return sparse.finish();
}
