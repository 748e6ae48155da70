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
 * Doubles are ordered by their bits as in Herf, "Radix Tricks": http://stereopsis.com/radix.html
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

function ranksIn(order: readonly number[]): Uint32Array {
  const ranks = new Uint32Array(order.length);
  order.forEach((code, rank) => (ranks[code] = rank));
  return ranks;
}

/** For each text, how many of the others come before it. */
export function ranksOf(texts: readonly string[], compare: (a: string, b: string) => number): Uint32Array {
  return ranksIn([...texts.keys()].sort((a, b) => compare(texts[a], texts[b])));
}

/** Sorts by its code units much as a collator would sort the text: without case, and longer numbers later. */
function roughKeyOf(text: string): string {
  return text
    .slice(0, 40)
    .toLowerCase()
    .replace(/0*(\d+)/g, (_, digits: string) => `0${String.fromCharCode(digits.length)}${digits}`);
}

/** The same in the order of a dictionary, with "item 9" before "item 10". */
export function readingRanksOf(texts: readonly string[]): Uint32Array {
  const [keys, { compare }] = [texts.map(roughKeyOf), new Intl.Collator("en", { numeric: true })];
  // A collator is slow, but a list that is nearly in order needs few comparisons.
  const rough = [...texts.keys()].sort((a, b) => (keys[a] < keys[b] ? -1 : keys[a] === keys[b] ? 0 : 1));
  return ranksIn(rough.sort((a, b) => compare(texts[a], texts[b]) || a - b));
}
