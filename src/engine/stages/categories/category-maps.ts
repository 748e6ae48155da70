import { type Categories, type VectorColumn, UNKNOWN_LABEL } from "../../table/column";
import { entriesBySlot, slotValues } from "../../table/vector";
import { javaDoubleText } from "../core/java-text";
import { unusablePin } from "../core/pinned";

/** From each categorical slot to its values, in Java's text, and from those to their indices. */
export type CategoryMaps = Record<string, Record<string, number>>;

/** Reads the different values of a slot, and stops once it has more than `most`. */
export function distinctReader(
  vector: VectorColumn,
  rowCount: number,
): (slot: number, most: number) => Set<number> {
  const { storage, size } = vector;
  const entriesOf =
    storage.layout === "sparse"
      ? entriesBySlot(storage, size)
      : (slot: number): Float64Array => slotValues(vector, slot, rowCount);
  return (slot, most) => {
    const entries = entriesOf(slot);
    const distinct = new Set(entries.length < rowCount ? [0] : []);
    for (let at = 0; at < entries.length && distinct.size <= most; at++) distinct.add(entries[at]);
    return distinct;
  };
}

/** Most slots of a wide sparse vector hold nothing else, so they share one map. */
const ONLY_ZERO = { "0.0": 0 };

export function isOnlyZero(map: Record<string, number>): boolean {
  return map["0.0"] === 0 && Object.keys(map).length === 1;
}

/** Zero comes first, so that sparse vectors stay sparse, and the rest rise. */
export function categoryMapOf(distinct: ReadonlySet<number>): Record<string, number> {
  if (distinct.size === 1 && distinct.has(0)) return ONLY_ZERO;
  const others = Float64Array.from(distinct)
    .filter((value) => value !== 0)
    .sort();
  const values = distinct.has(0) ? [0, ...others] : [...others];
  return Object.fromEntries(values.map((value, index) => [javaDoubleText(value), index]));
}

/** A slot's values, in the order of their indices. */
export function valuesOfMap(map: Record<string, number>): number[] {
  const entries = Object.entries(map).sort((a, b) => a[1] - b[1]);
  const values = entries.map(([text]) => Number(text));
  const isSound = entries.every(
    ([text, index], at) => index === at && (text === "NaN" || !Number.isNaN(values[at])),
  );
  if (!isSound || new Set(values).size < values.length)
    throw unusablePin("categoryMaps", "must lead from different numbers to the indices 0, 1, 2…");
  return values;
}

/** Spark marks a slot with two categories as binary, and any other as nominal. */
export function categoriesOfMap(map: Record<string, number>, keepsUnknown: boolean): Categories {
  const labels = [...valuesOfMap(map).map(javaDoubleText), ...(keepsUnknown ? [UNKNOWN_LABEL] : [])];
  return { count: labels.length, labels, binary: labels.length === 2 && !keepsUnknown ? true : undefined };
}
