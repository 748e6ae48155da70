import { ShortTexts } from "./short-texts";
import type { TextList } from "./text-list";
import { hashOf, SPARE_BYTES, type TextSpans, Utf8Pool } from "./utf8-pool";

/** Up to this many texts, a column is one of labels that come again and again. */
const MOST_LABELS = 2048;
const CACHED_SLOTS = 2 ** 17;
const TRIAL_ROWS = 2 ** 14;
const FULLEST = 0.6;
/** Room that stays unused costs no memory, but a browser may refuse to promise much of it. */
const MOST_RESERVED_BYTES = 2 ** 30;

const encoder = new TextEncoder();

/** Gives each distinct text a code, in order of first appearance, without making a string of it. */
export class Utf8Dictionary {
  protected readonly pool = new Utf8Pool();
  /**
   * An open-addressing hash table. A slot's low bits are its code plus one, and the others are those of its
   * hash, so that a new text is seldom compared with any other.
   */
  private slots = new Int32Array(16);
  protected skipsMiddle = true;
  /** How often a text was compared with another that had its hash. */
  private falseMatches = 0;
  /** How many texts `codeAll` has been given. */
  protected lookUps = 0;
  private hasExpected = false;
  private labels: ShortTexts | undefined = undefined;
  private batch = new Int32Array(0);
  private scratch = new Uint8Array(64);
  private scratchView = new DataView(this.scratch.buffer);

  get length(): number {
    return this.pool.length;
  }

  get byteLength(): number {
    return this.pool.byteLength;
  }

  /** Room for this many texts and bytes in all. */
  reserve(count: number, byteCount: number): void {
    this.pool.reserve(count, byteCount);
  }

  /** Makes room for `growth` times the texts, if they have mostly been new in the `rowCount` rows so far. */
  expect(rowCount: number, growth: number): void {
    if (rowCount > 100 && this.length > rowCount / 4)
      this.pool.reserve(this.length * growth, Math.min(this.byteLength * growth, MOST_RESERVED_BYTES));
  }

  /** Call it as the rows go by. Once enough are done, it expects the rest to be like them. */
  expectRows(rowsDone: number, rowCount: number): void {
    if (this.hasExpected || rowsDone < TRIAL_ROWS) return;
    this.hasExpected = true;
    if (2 * rowsDone <= rowCount) this.expect(rowsDone, (1.1 * rowCount) / rowsDone);
  }

  /** Once there are many texts, the table grows in one step for all that are expected. */
  protected grow(): void {
    const { length, capacity } = this.pool;
    const expected = length < FULLEST * CACHED_SLOTS ? length + 1 : capacity;
    this.rehash(Math.max(2 * this.slots.length, 2 ** Math.ceil(Math.log2(expected / FULLEST))));
  }

  /** Texts that differ only in the middle, as addresses may, have to be hashed whole. */
  private checkHashing(): void {
    if (!this.skipsMiddle || this.falseMatches < 100 + this.length / 4) return;
    this.skipsMiddle = false;
    this.rehash(this.slots.length);
  }

  private rehash(size: number): void {
    const { view, offsets, length } = this.pool;
    const slots = (this.slots = new Int32Array(size));
    const mask = size - 1;
    for (let code = 0; code < length; code++) {
      const hash = hashOf(view, offsets[code], offsets[code + 1], this.skipsMiddle);
      let slot = hash & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = (hash & ~mask) | (code + 1);
    }
  }

  /** The text's code, or else the bitwise complement of the slot where it belongs. */
  protected find(hash: number, source: DataView, start: number, end: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    let slot = hash & mask;
    for (let entry = slots[slot]; entry !== 0; entry = slots[(slot = (slot + 1) & mask)]) {
      if (((entry ^ hash) & ~mask) !== 0) continue;
      if (this.pool.equals((entry & mask) - 1, source, start, end)) return (entry & mask) - 1;
      this.falseMatches++;
    }
    return ~slot;
  }

  private codeOfHashed(hash: number, source: DataView, start: number, end: number): number {
    const found = this.find(hash, source, start, end);
    if (found >= 0) return found;
    const mask = this.slots.length - 1;
    const code = this.pool.append(source, start, end);
    this.slots[~found] = (hash & ~mask) | (code + 1);
    if (code > FULLEST * mask) this.grow();
    return code;
  }

  /** The bytes must be valid UTF-8, and `source` must go on for `SPARE_BYTES` after `end`. */
  codeOfBytes(source: DataView, start: number, end: number): number {
    this.checkHashing();
    return this.codeOfHashed(hashOf(source, start, end, this.skipsMiddle), source, start, end);
  }

  /** Writes each text's code at its row, and −1 for an empty text if that means missing. */
  codeAll({ source, spans, count }: TextSpans, codes: Int32Array, emptyIsMissing = true): void {
    this.lookUps += count;
    if (this.length <= MOST_LABELS && this.lookUps > 8 * MOST_LABELS) {
      this.labels ??= new ShortTexts(this);
      return this.labels.codeAll(source, spans, count, codes, emptyIsMissing);
    }
    this.checkHashing();
    if (count >= this.batch.length) this.batch = new Int32Array(2 * count + 1);
    const { batch, slots } = this;
    for (let at = 0; at < count; at++)
      batch[at] = hashOf(source, spans[3 * at + 1], spans[3 * at + 2], this.skipsMiddle);
    // A large table is not in the processor's cache. In a loop of their own, many slots are fetched at once.
    if (slots.length > CACHED_SLOTS) {
      let fetched = 0;
      for (let at = 0; at < count; at++) fetched ^= slots[batch[at] & (slots.length - 1)];
      batch[count] = fetched;
    }
    for (let at = 0; at < count; at++) {
      const start = spans[3 * at + 1];
      const end = spans[3 * at + 2];
      codes[spans[3 * at]] =
        start === end && emptyIsMissing ? -1 : this.codeOfHashed(batch[at], source, start, end);
    }
  }

  /** Half of a surrogate pair becomes U+FFFD, since UTF-8 cannot hold it. */
  codeOf(text: string): number {
    if (3 * text.length + SPARE_BYTES > this.scratch.length) {
      this.scratch = new Uint8Array(4 * text.length + SPARE_BYTES);
      this.scratchView = new DataView(this.scratch.buffer);
    }
    const { scratch } = this;
    let at = 0;
    // Calling the encoder costs more than copying a short text.
    if (text.length < 48)
      for (; at < text.length && text.charCodeAt(at) < 128; at++) scratch[at] = text.charCodeAt(at);
    return this.codeOfBytes(
      this.scratchView,
      0,
      at === text.length ? at : encoder.encodeInto(text, scratch).written,
    );
  }

  texts(): TextList {
    return this.pool.texts();
  }
}
