import { type TextList, Utf8Texts } from "./text-list";
import { ShortTexts } from "./short-texts";

/** Up to this many texts, strings cost little and are quicker to read. */
const MOST_STRINGS = 4096;
/** Texts are read and written four bytes at a time, so buffers need this much room after their last text. */
export const SPARE_BYTES = 4;

/** Up to this many texts, a column is one of labels that come again and again. */
const MOST_LABELS = 2048;
const CACHED_SLOTS = 2 ** 17;
/** Room that stays unused costs no memory, but a browser may refuse to promise much of it. */
const MOST_RESERVED_BYTES = 2 ** 30;
const END_BYTES = 16;
const FULLEST = 0.6;

const encoder = new TextEncoder();

/** Takes in the next four bytes of a text. After Appleby's MurmurHash3, with one multiplication less. */
function mixed(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0xcc9e2d51);
  return product ^ (product >>> 15);
}

/** Of 31 bits, which engines pass around without allocating. With `skipsMiddle`, only the ends of a long text count. */
function hashOf(source: DataView, start: number, end: number, skipsMiddle: boolean): number {
  let hash = end - start;
  let at = start;
  if (skipsMiddle && hash > 3 * END_BYTES) {
    for (; at < start + END_BYTES; at += 4) hash = mixed(hash, source.getInt32(at, true));
    at = end - END_BYTES;
  }
  for (; at + 4 <= end; at += 4) hash = mixed(hash, source.getInt32(at, true));
  return mixed(mixed(hash, source.getInt32(at, true) & ((1 << (8 * (end - at))) - 1)), 0) >> 1;
}

/** Many texts among the same bytes, which are valid UTF-8 and go on for `SPARE_BYTES` after the last. */
export interface TextSpans {
  source: DataView;
  /** Three entries for each text: its row, its start and its end. */
  spans: Int32Array;
  count: number;
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Gives each distinct text a code, in order of first appearance, without making a string of it. */
export class Utf8Dictionary {
  length = 0;
  private bytes = new Uint8Array(64);
  private view = viewOf(this.bytes);
  private offsets = new Uint32Array(9);
  private hashes = new Int32Array(8);
  /**
   * An open-addressing hash table. A slot's low bits are its code plus one, and the others are those of its
   * hash, so that a new text is seldom compared with any other.
   */
  private slots = new Int32Array(16);
  private skipsMiddle = true;
  /** How often a text was compared with another that had its hash. */
  private falseMatches = 0;
  private lookUps = 0;
  private labels: ShortTexts | undefined = undefined;
  private batch = new Int32Array(0);
  private scratch = new Uint8Array(64);
  private scratchView = viewOf(this.scratch);

  get byteLength(): number {
    return this.offsets[this.length];
  }

  /** Room for this many texts and bytes in all. */
  reserve(count: number, byteCount: number): void {
    if (byteCount + SPARE_BYTES > this.bytes.length) {
      const bytes = new Uint8Array(Math.ceil(byteCount) + SPARE_BYTES);
      bytes.set(this.bytes.subarray(0, this.byteLength));
      [this.bytes, this.view] = [bytes, viewOf(bytes)];
    }
    if (count <= this.hashes.length) return;
    const [offsets, hashes] = [new Uint32Array(Math.ceil(count) + 1), new Int32Array(Math.ceil(count))];
    offsets.set(this.offsets);
    hashes.set(this.hashes);
    [this.offsets, this.hashes] = [offsets, hashes];
  }

  /** Makes room for `growth` times the texts, if they have mostly been new in the `rowCount` rows so far. */
  expect(rowCount: number, growth: number): void {
    if (rowCount > 100 && this.length > rowCount / 4)
      this.reserve(this.length * growth, Math.min(this.byteLength * growth, MOST_RESERVED_BYTES));
  }

  /** Once there are many texts, the table grows in one step for all that have been reserved. */
  private grow(): void {
    const { hashes } = this;
    const expected =
      this.slots.length < CACHED_SLOTS ? 0 : 2 ** Math.ceil(Math.log2(hashes.length / FULLEST));
    this.rehash(Math.max(2 * this.slots.length, expected));
  }

  /** Texts that differ only in the middle, as addresses may, have to be hashed whole. */
  private checkHashing(): void {
    if (!this.skipsMiddle || this.falseMatches < 100 + this.length / 4) return;
    const { view, offsets, hashes } = this;
    this.skipsMiddle = false;
    for (let code = 0; code < this.length; code++)
      hashes[code] = hashOf(view, offsets[code], offsets[code + 1], false);
    this.rehash(this.slots.length);
  }

  private rehash(size: number): void {
    const { hashes, length } = this;
    const slots = (this.slots = new Int32Array(size));
    const mask = size - 1;
    for (let code = 0; code < length; code++) {
      let slot = hashes[code] & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = (hashes[code] & ~mask) | (code + 1);
    }
  }

  private equals(code: number, source: DataView, start: number, end: number): boolean {
    const { view, offsets } = this;
    let kept = offsets[code];
    if (offsets[code + 1] - kept !== end - start) return false;
    let at = start;
    for (; at + 4 <= end; at += 4, kept += 4)
      if (source.getInt32(at, true) !== view.getInt32(kept, true)) return false;
    return ((source.getInt32(at, true) ^ view.getInt32(kept, true)) & ((1 << (8 * (end - at))) - 1)) === 0;
  }

  private append(source: DataView, start: number, end: number, hash: number): void {
    const first = this.offsets[this.length];
    if (this.length === this.hashes.length) this.reserve(2 * this.length, 0);
    if (first + end - start + SPARE_BYTES > this.bytes.length) this.reserve(0, 1.5 * (first + end - start));
    const { view, offsets } = this;
    let at = start;
    let to = first;
    // Eight bytes of UTF-8 never spell NaN, whose bits an engine may change.
    for (; at + 8 <= end; at += 8, to += 8) view.setFloat64(to, source.getFloat64(at, true), true);
    for (; at < end; at += 4, to += 4) view.setInt32(to, source.getInt32(at, true), true);
    this.hashes[this.length++] = hash;
    offsets[this.length] = first + end - start;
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

  private codeOfHashed(hash: number, source: DataView, start: number, end: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    let slot = hash & mask;
    for (let entry = slots[slot]; entry !== 0; entry = slots[(slot = (slot + 1) & mask)]) {
      if (((entry ^ hash) & ~mask) !== 0) continue;
      if (this.equals((entry & mask) - 1, source, start, end)) return (entry & mask) - 1;
      this.falseMatches++;
    }
    this.append(source, start, end, hash);
    slots[slot] = (hash & ~mask) | this.length;
    if (this.length > FULLEST * mask) this.grow();
    return this.length - 1;
  }

  /** Half of a surrogate pair becomes U+FFFD, since UTF-8 cannot hold it. */
  codeOf(text: string): number {
    if (3 * text.length + SPARE_BYTES > this.scratch.length) {
      this.scratch = new Uint8Array(4 * text.length + SPARE_BYTES);
      this.scratchView = viewOf(this.scratch);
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

  /** The texts so far. */
  texts(): TextList {
    const { length, byteLength } = this;
    const isSnug = byteLength > this.bytes.length * 0.6;
    const texts = new Utf8Texts(
      isSnug
        ? this.bytes.subarray(0, byteLength + SPARE_BYTES)
        : this.bytes.slice(0, byteLength + SPARE_BYTES),
      this.offsets.subarray(0, length + 1),
    );
    return length <= MOST_STRINGS ? texts.slice() : texts;
  }
}
