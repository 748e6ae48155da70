// https://github.com/apache/parquet-format/blob/master/Encodings.md
import type { ChunkStatistics } from "hyparquet-writer/src/types.js";
import { rawBytes, viewOf } from "../../bytes";

/** The values of a column chunk that are not missing. */
export type EncodedValues = { statistics: ChunkStatistics } & (
  | { plain: Uint8Array }
  /** `entries` are in the PLAIN encoding. */
  | { entries: Uint8Array; entryCount: number; indices: Int32Array }
);

export type NumberType = "DOUBLE" | "INT32" | "INT64";

const WORD = 2 ** 32;
/** If this many distinct values come with under a tenth as many repeats, a dictionary is not worth finishing. */
const TRIAL_ENTRIES = 2 ** 13;

function plainNumbers(values: Float64Array, type: NumberType): Uint8Array {
  if (type === "DOUBLE") return rawBytes(values);
  if (type === "INT32") return rawBytes(new Int32Array(values));
  const bytes = new Uint8Array(8 * values.length);
  const view = viewOf(bytes);
  for (let at = 0; at < values.length; at++) {
    const high = Math.floor(values[at] / WORD);
    view.setUint32(8 * at, values[at] - high * WORD, true);
    view.setInt32(8 * at + 4, high, true);
  }
  return bytes;
}

/** The format leaves NaN out of the bounds, and takes a bound of zero to include both zeros. */
function boundsOf(values: Float64Array, type: NumberType): ChunkStatistics {
  let [min, max, nanCount] = [Infinity, -Infinity, 0];
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    if (value < min) min = value;
    if (value > max) max = value;
    if (Number.isNaN(value)) nanCount++;
  }
  const nan_count = type === "DOUBLE" ? BigInt(nanCount) : undefined;
  if (min > max) return { nan_count };
  return { min_value: min === 0 ? -0 : min, max_value: max === 0 ? 0 : max, nan_count };
}

/** Tells values apart by their bits, in an open-addressing hash table. Gives up past `most` entries. */
function dictionaryOf(
  values: Float64Array,
  most: number,
): { distinct: Float64Array; indices: Int32Array } | undefined {
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  const distinct = new Float64Array(most);
  const entryWords = new Int32Array(distinct.buffer);
  const shift = Math.clz32(most) - 1;
  const slots = new Int32Array(2 ** (32 - shift));
  const indices = new Int32Array(values.length);
  let count = 0;
  for (let at = 0; at < values.length; at++) {
    const low = words[2 * at];
    const high = words[2 * at + 1];
    let slot = Math.imul(Math.imul(low, 0x85ebca6b) ^ high ^ (high >>> 15), 0x9e3779b1) >>> shift;
    let entry = slots[slot] - 1;
    while (entry >= 0 && (entryWords[2 * entry] !== low || entryWords[2 * entry + 1] !== high))
      entry = slots[(slot = (slot + 1) & (slots.length - 1))] - 1;
    if (entry < 0) {
      if (count === most || (count === TRIAL_ENTRIES && at < 1.1 * count)) return undefined;
      entry = count++;
      slots[slot] = count;
      entryWords[2 * entry] = low;
      entryWords[2 * entry + 1] = high;
    }
    indices[at] = entry;
  }
  return { distinct: distinct.subarray(0, count), indices };
}

/** Integers are given as doubles. A dictionary is used where there are few distinct values. */
export function encodeNumbers(values: Float64Array, type: NumberType): EncodedValues {
  const found = values.length > 1 ? dictionaryOf(values, Math.min(2 ** 15, values.length >> 1)) : undefined;
  const statistics = boundsOf(values, type);
  if (!found) return { plain: plainNumbers(values, type), statistics };
  const { distinct, indices } = found;
  return { entries: plainNumbers(distinct, type), entryCount: distinct.length, indices, statistics };
}

export function encodeBooleans(values: Int8Array): EncodedValues {
  const plain = new Uint8Array(Math.ceil(values.length / 8));
  for (let at = 0; at < values.length; at++) plain[at >> 3] |= values[at] << (at & 7);
  const statistics =
    values.length > 0 ? { min_value: !values.includes(0), max_value: values.includes(1) } : {};
  return { plain, statistics };
}
