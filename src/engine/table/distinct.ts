import { countDistinct } from "./count-distinct";
import { hashOfKey } from "./key-index";

/** Up to this many distinct numbers, a column is drawn and described value by value. */
const MOST_DISCRETE_VALUES = 32;

export interface ValueCounts {
  /** Ascending. */
  readonly values: readonly number[];
  readonly counts: readonly number[];
}

/** A hash table this large has few collisions among so few values. */
const FEW_SLOTS = 256;
const [fewValues, fewCounts] = [new Float64Array(FEW_SLOTS), new Uint32Array(FEW_SLOTS)];

function countFewValues(values: Float64Array): ValueCounts | undefined {
  fewCounts.fill(0);
  let distinct = 0;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (Number.isNaN(value)) continue;
    let slot = hashOfKey(value) & (FEW_SLOTS - 1);
    while (fewCounts[slot] > 0 && fewValues[slot] !== value) slot = (slot + 1) & (FEW_SLOTS - 1);
    if (fewCounts[slot]++ > 0) continue;
    if (++distinct > MOST_DISCRETE_VALUES) return undefined;
    // Adding 0 turns −0 into 0.
    fewValues[slot] = value + 0;
  }
  const slots = [...fewCounts.keys()]
    .filter((slot) => fewCounts[slot] > 0)
    .sort((a, b) => fewValues[a] - fewValues[b]);
  return { values: slots.map((slot) => fewValues[slot]), counts: slots.map((slot) => fewCounts[slot]) };
}

const knownCounts = new WeakMap<Float64Array, ValueCounts | undefined>();

/** Each distinct value with its count, or nothing if there are more than `MOST_DISCRETE_VALUES`. */
export function fewValuesOf(values: Float64Array): ValueCounts | undefined {
  if (!knownCounts.has(values)) knownCounts.set(values, countFewValues(values));
  return knownCounts.get(values);
}

/** Missing values count as whole. */
export function areWhole(values: Float64Array): boolean {
  for (let row = 0; row < values.length; row++) if (Math.floor(values[row]) < values[row]) return false;
  return true;
}

const knownCodeCounts = new WeakMap<Int32Array | Int8Array, Uint32Array>();

/** How often each of `size` codes occurs. A negative code is missing. */
export function codeCounts(codes: Int32Array | Int8Array, size: number): Uint32Array {
  let counts = knownCodeCounts.get(codes);
  if (counts?.length === size) return counts;
  counts = new Uint32Array(size);
  for (let at = 0; at < codes.length; at++) if (codes[at] >= 0) counts[codes[at]]++;
  knownCodeCounts.set(codes, counts);
  return counts;
}

const knownUses = new WeakMap<Uint32Array, number>();

export function usedCodeCount(codes: Int32Array | Int8Array, size: number): number {
  const counts = codeCounts(codes, size);
  let used = knownUses.get(counts);
  if (used !== undefined) return used;
  used = 0;
  for (let code = 0; code < size; code++) if (counts[code] > 0) used++;
  knownUses.set(counts, used);
  return used;
}

/** The positions of the `most` largest counts above 0, largest first, and in order among equals. */
export function largestCounts(counts: Uint32Array, most: number): number[] {
  const bySize = (a: number, b: number): number => counts[b] - counts[a] || a - b;
  const kept: number[] = [];
  for (let at = 0, least = 0; at < counts.length; at++) {
    if (counts[at] <= least || kept.push(at) < 2 * most) continue;
    kept.sort(bySize).length = most;
    least = counts[kept[most - 1]];
  }
  return kept.sort(bySize).slice(0, most);
}

const knownDistinct = new WeakMap<Float64Array, number>();

/** Without the missing values. Remembered for as long as the array lives. */
export function distinctCount(values: Float64Array): number {
  if (!knownDistinct.has(values))
    knownDistinct.set(values, fewValuesOf(values)?.values.length ?? countDistinct(values));
  return knownDistinct.get(values)!;
}
