import { scramble } from "../scramble";

/** A number for each row, equal where the cells are equal. NaN equals NaN, and −0 equals 0. */
export type Keys = Float64Array | Int32Array | Int8Array | Uint8Array;

const held = new Float64Array(1);
const halves = new Int32Array(held.buffer);

/** A signed 32-bit hash that equal keys share. */
export function hashOfKey(key: number): number {
  // NaN and −0 have bits of their own.
  if (Number.isNaN(key)) return 0;
  held[0] = key + 0;
  return scramble(halves[0] ^ Math.imul(halves[1], 0x9e3779b1)) | 0;
}

/** From a key to its first row. */
export interface KeyIndex {
  /** Writes each row's first equal row, and gives the number of distinct keys. It stops once that passes `most`. */
  addAll(firsts: Int32Array, most: number): number;
  /** −1 where there is none. */
  findAll(wanted: Keys, firsts: Int32Array): void;
}

/** For whole numbers that lie close together: a place for each, and a last one for NaN. */
class DirectIndex implements KeyIndex {
  private readonly keys: Keys;
  private readonly low: number;
  private readonly rows: Int32Array;

  constructor(keys: Keys, low: number, high: number) {
    this.keys = keys;
    this.low = low;
    this.rows = new Int32Array(high - low + 2).fill(-1);
  }

  addAll(firsts: Int32Array, most: number): number {
    const { keys, low, rows } = this;
    let count = 0;
    for (let row = 0; row < keys.length && count <= most; row++) {
      const key = keys[row];
      const place = Number.isNaN(key) ? rows.length - 1 : (key - low) | 0;
      if (rows[place] < 0) {
        rows[place] = row;
        count++;
      }
      firsts[row] = rows[place];
    }
    return count;
  }

  findAll(wanted: Keys, firsts: Int32Array): void {
    const { low, rows } = this;
    const last = rows.length - 1;
    for (let at = 0; at < wanted.length; at++) {
      const key = wanted[at];
      const place = (key - low) | 0;
      firsts[at] =
        place >= 0 && place < last && low + place === key ? rows[place] : Number.isNaN(key) ? rows[last] : -1;
    }
  }
}

/** An open-addressing hash table of rows, which stays small, and so in the cache, while the keys are few. */
class HashIndex implements KeyIndex {
  private readonly keys: Keys;
  private rows = new Int32Array(1024).fill(-1);

  constructor(keys: Keys) {
    this.keys = keys;
  }

  /** The slot that holds the key, or the empty one where it belongs. */
  private slotOf(key: number): number {
    const { keys, rows } = this;
    const mask = rows.length - 1;
    let slot = hashOfKey(key) & mask;
    for (; rows[slot] >= 0; slot = (slot + 1) & mask) {
      const other = keys[rows[slot]];
      if (other === key || (Number.isNaN(other) && Number.isNaN(key))) break;
    }
    return slot;
  }

  private grow(): void {
    const old = this.rows;
    const enough = 2 ** Math.ceil(Math.log2(2 * this.keys.length + 1));
    this.rows = new Int32Array(Math.min(enough, 8 * old.length)).fill(-1);
    for (let slot = 0; slot < old.length; slot++)
      if (old[slot] >= 0) this.rows[this.slotOf(this.keys[old[slot]])] = old[slot];
  }

  addAll(firsts: Int32Array, most: number): number {
    const { keys } = this;
    let count = 0;
    for (let row = 0; row < keys.length && count <= most; row++) {
      const slot = this.slotOf(keys[row]);
      const first = this.rows[slot];
      firsts[row] = first < 0 ? row : first;
      if (first >= 0) continue;
      this.rows[slot] = row;
      if (2 * ++count > this.rows.length) this.grow();
    }
    return count;
  }

  findAll(wanted: Keys, firsts: Int32Array): void {
    for (let at = 0; at < wanted.length; at++) firsts[at] = this.rows[this.slotOf(wanted[at])];
  }
}

/** The codes of a text column have a loop of their own, since V8 is slow in one that has seen four kinds of array. */
function codeRange(codes: Int32Array): [number, number] {
  let low = codes[0];
  let high = low;
  for (let row = 1; row < codes.length; row++) {
    const code = codes[row];
    if (code < low) low = code;
    if (code > high) high = code;
  }
  return [low, high];
}

/** The lowest and highest key, if all are NaN or whole numbers of 32 bits. */
function wholeRange(keys: Keys): [number, number] | undefined {
  let low = 0x7fffffff;
  let high = -0x80000000;
  for (let row = 0; row < keys.length; row++) {
    const whole = keys[row] | 0;
    if (whole === keys[row]) {
      if (whole < low) low = whole;
      if (whole > high) high = whole;
    } else if (!Number.isNaN(keys[row])) return undefined;
  }
  return low <= high ? [low, high] : undefined;
}

export function indexFor(keys: Keys): KeyIndex {
  const range = keys instanceof Int32Array && keys.length > 0 ? codeRange(keys) : wholeRange(keys);
  return range && range[1] - range[0] <= 2 * keys.length + 1024
    ? new DirectIndex(keys, ...range)
    : new HashIndex(keys);
}
