import { scramble } from "../scramble";

/** Up to this many distinct numbers, a column is drawn and described value by value. */
const MOST_DISCRETE_VALUES = 32;

export interface ValueCounts {
  /** Ascending. */
  readonly values: readonly number[];
  readonly counts: readonly number[];
}

function countFewValues(values: Float64Array): ValueCounts | undefined {
  const counts = new Map<number, number>();
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (Number.isNaN(value)) continue;
    counts.set(value, (counts.get(value) ?? 0) + 1);
    if (counts.size > MOST_DISCRETE_VALUES) return undefined;
  }
  const sorted = [...counts].sort(([a], [b]) => a - b);
  return { values: sorted.map(([value]) => value), counts: sorted.map(([, count]) => count) };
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

export function usedCodeCount(codes: Int32Array | Int8Array, size: number): number {
  return codeCounts(codes, size).reduce((used, count) => used + Number(count > 0), 0);
}

/** Counted in an open-addressing hash table, which is several times faster than a `Set` or a sort. */
export function distinctCount(values: Float64Array): number {
  const few = fewValuesOf(values);
  if (few) return few.values.length;
  const bits = Math.ceil(Math.log2(1.5 * values.length));
  const slots = new Float64Array(2 ** bits).fill(NaN);
  const held = new Float64Array(1);
  const halves = new Int32Array(held.buffer);
  let count = 0;
  for (let row = 0; row < values.length; row++) {
    // Adding 0 turns −0 into 0.
    const value = (held[0] = values[row] + 0);
    if (Number.isNaN(value)) continue;
    let slot = scramble(halves[0] ^ scramble(halves[1])) >>> (32 - bits);
    while (slots[slot] !== value && !Number.isNaN(slots[slot])) slot = (slot + 1) & (slots.length - 1);
    if (slots[slot] !== value) count++;
    slots[slot] = value;
  }
  return count;
}
