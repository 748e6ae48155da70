const DIGIT_BITS = 11;
const DIGITS = 2 ** DIGIT_BITS;

/** One half of each key's bits, turned so that it sorts as a whole number. NaN becomes the largest. */
function sortableBits(keys: ArrayLike<number>, rows: Uint32Array, sign: number, isHigh: boolean): Int32Array {
  const bits = new Int32Array(rows.length);
  const view = new DataView(new ArrayBuffer(8));
  for (let at = 0; at < rows.length; at++) {
    // Adding 0 makes −0 tie with 0.
    const key = sign * keys[rows[at]] + 0;
    view.setFloat64(0, key);
    const half = view.getInt32(isHigh ? 0 : 4);
    bits[at] = Number.isNaN(key) ? -1 : key < 0 ? ~half : isHigh ? half | (1 << 31) : half;
  }
  return bits;
}

/**
 * `rows` in the order of their keys, with NaN last either way and ties as they came. A radix sort,
 * which needs no comparing function and so takes a fraction of the time of `sort`.
 */
export function sortRows(rows: Uint32Array, keys: ArrayLike<number>, descending = false): Uint32Array {
  let [order, nextOrder] = [rows.slice(), new Uint32Array(rows.length)];
  let nextBits: Int32Array = new Int32Array(rows.length);
  for (const isHigh of [false, true]) {
    let bits = sortableBits(keys, order, descending ? -1 : 1, isHigh);
    for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
      if (!countingSortByDigit(order, bits, shift, nextOrder, nextBits)) continue;
      [order, nextOrder, bits, nextBits] = [nextOrder, order, nextBits, bits];
    }
  }
  return order;
}

/** Does nothing, and says so, when all rows have the same digit. */
function countingSortByDigit(
  order: Uint32Array,
  bits: Int32Array,
  shift: number,
  toOrder: Uint32Array,
  toBits: Int32Array,
): boolean {
  const starts = new Int32Array(DIGITS + 1);
  for (let at = 0; at < bits.length; at++) starts[((bits[at] >>> shift) & (DIGITS - 1)) + 1]++;
  if (starts.includes(bits.length)) return false;
  for (let digit = 0; digit < DIGITS; digit++) starts[digit + 1] += starts[digit];
  for (let at = 0; at < bits.length; at++) {
    const place = starts[(bits[at] >>> shift) & (DIGITS - 1)]++;
    toOrder[place] = order[at];
    toBits[place] = bits[at];
  }
  return true;
}

/** For each text, how many of the others come before it. */
export function ranksOf(texts: readonly string[], compare: (a: string, b: string) => number): Uint32Array {
  const ranks = new Uint32Array(texts.length);
  [...ranks.keys()].sort((a, b) => compare(texts[a], texts[b])).forEach((code, rank) => (ranks[code] = rank));
  return ranks;
}
