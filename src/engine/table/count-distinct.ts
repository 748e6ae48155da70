import { hashOfKey } from "./key-index";
import { scratchBuffer } from "./scratch";
import { statisticsOf } from "./statistics";

/** The most working memory for each row. */
const BYTES_A_ROW = 6;
const UNITS = [1, 10, 100, 1e3, 1e4, 1e5, 1e6];
const SAMPLED_ROWS = 64;

/** With a bit for each multiple of 1 / `unit` from `low` on. −1 if a value is no such multiple. */
function countMultiples(values: Float64Array, unit: number, low: number, bits: Int32Array): number {
  let count = 0;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (Number.isNaN(value)) continue;
    const steps = Math.floor(value * unit + 0.5);
    if (steps / unit !== value) return -1;
    const place = (steps - low) | 0;
    const word = bits[place >>> 5];
    count += (~word >>> (place & 31)) & 1;
    bits[place >>> 5] = word | (1 << (place & 31));
  }
  return count;
}

/** For numbers of a few decimals in a modest range, as most in a file are. Otherwise −1. */
function countDecimals(values: Float64Array): number {
  const sample = values.subarray(0, SAMPLED_ROWS).filter((value) => !Number.isNaN(value));
  const unit = UNITS.find((one) => sample.every((value) => Math.round(value * one) / one === value));
  if (!unit) return -1;
  const { min, max } = statisticsOf(values);
  const low = Math.floor(min * unit + 0.5);
  const words = Math.floor((Math.floor(max * unit + 0.5) - low) / 32) + 1;
  if (!(4 * words <= Math.min(2 ** 28, BYTES_A_ROW * values.length))) return -1;
  return countMultiples(values, unit, low, new Int32Array(scratchBuffer(4 * words), 0, words).fill(0));
}

const BATCH_ROWS = 256;
const [hashes, places, entries] = [0, 1, 2].map(() => new Int32Array(BATCH_ROWS));

/**
 * Adds some rows to an open-addressing hash table, and gives the number of new values. A slot's low bits are a
 * row plus one, and the others are from the hash of its value, so that a new value is seldom compared with any other.
 */
function addRows(values: Float64Array, start: number, length: number, slots: Int32Array): number {
  const size = slots.length;
  const rowBits = 32 - Math.clz32(values.length);
  const rowMask = ~(-1 << rowBits);
  const slotsPerHash = size / 2 ** 32;
  for (let at = 0; at < length; at++)
    places[at] = ((hashes[at] = hashOfKey(values[start + at])) >>> 0) * slotsPerHash;
  // This only brings the slots into the cache: in a loop without branches, the waits for memory overlap.
  for (let at = 0; at < length; at++) entries[at] = slots[places[at]];
  let count = 0;
  for (let at = 0; at < length; at++) {
    const value = values[start + at];
    if (Number.isNaN(value)) continue;
    const tag = hashes[at] << rowBits;
    let slot = places[at];
    let entry = slots[slot];
    while (entry !== 0 && ((entry & ~rowMask) !== tag || values[(entry & rowMask) - 1] !== value))
      entry = slots[(slot = slot + 1 === size ? 0 : slot + 1)];
    if (entry !== 0) continue;
    slots[slot] = tag | (start + at + 1);
    count++;
  }
  return count;
}

/** How many distinct values there are, without the missing ones. */
export function countDistinct(values: Float64Array): number {
  let count = countDecimals(values);
  if (count >= 0) return count;
  const size = Math.ceil((BYTES_A_ROW / 4) * values.length);
  const slots = new Int32Array(scratchBuffer(4 * size), 0, size).fill(0);
  count = 0;
  for (let start = 0; start < values.length; start += BATCH_ROWS)
    count += addRows(values, start, Math.min(BATCH_ROWS, values.length - start), slots);
  return count;
}
