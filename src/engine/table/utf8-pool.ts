import { type TextList, Utf8Texts } from "./text-list";

/** Texts are read and written four bytes at a time, so buffers need this much room after their last text. */
export const SPARE_BYTES = 4;
/** Up to this many texts, strings cost little and are quicker to read. */
const MOST_STRINGS = 4096;
const END_BYTES = 16;

/** Many texts among the same bytes, which are valid UTF-8 and go on for `SPARE_BYTES` after the last. */
export interface TextSpans {
  source: DataView;
  /** Three entries for each text: its row, its start and its end. */
  spans: Int32Array;
  count: number;
}

/** Takes in the next four bytes of a text. After Appleby's MurmurHash3, with one multiplication less. */
function mixed(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0xcc9e2d51);
  return product ^ (product >>> 15);
}

/** Of 31 bits, which engines pass around without allocating. With `skipsMiddle`, only the ends of a long text count. */
export function hashOf(source: DataView, start: number, end: number, skipsMiddle: boolean): number {
  let hash = end - start;
  let at = start;
  if (skipsMiddle && hash > 3 * END_BYTES) {
    for (; at < start + END_BYTES; at += 4) hash = mixed(hash, source.getInt32(at, true));
    at = end - END_BYTES;
  }
  for (; at + 4 <= end; at += 4) hash = mixed(hash, source.getInt32(at, true));
  return mixed(mixed(hash, source.getInt32(at, true) & ((1 << (8 * (end - at))) - 1)), 0) >> 1;
}

/** It writes up to three bytes too many. */
function copy(source: DataView, start: number, end: number, target: DataView, first: number): void {
  let at = start;
  let to = first;
  // Eight bytes of UTF-8 never spell NaN, whose bits an engine may change.
  for (; at + 8 <= end; at += 8, to += 8) target.setFloat64(to, source.getFloat64(at, true), true);
  for (; at < end; at += 4, to += 4) target.setInt32(to, source.getInt32(at, true), true);
}

/** Texts as UTF-8, one after another. */
export class Utf8Pool {
  length = 0;
  bytes = new Uint8Array(64);
  view = new DataView(this.bytes.buffer);
  offsets = new Uint32Array(9);

  /** How many texts there is room for. */
  get capacity(): number {
    return this.offsets.length - 1;
  }

  get byteLength(): number {
    return this.offsets[this.length];
  }

  /** Room for this many texts and bytes in all. */
  reserve(count: number, byteCount: number): void {
    if (byteCount + SPARE_BYTES > this.bytes.length) {
      const bytes = new Uint8Array(Math.ceil(byteCount) + SPARE_BYTES);
      bytes.set(this.bytes.subarray(0, this.byteLength));
      [this.bytes, this.view] = [bytes, new DataView(bytes.buffer)];
    }
    if (count <= this.capacity) return;
    const offsets = new Uint32Array(Math.ceil(count) + 1);
    offsets.set(this.offsets);
    this.offsets = offsets;
  }

  private makeRoom(count: number, byteCount: number): void {
    if (count > this.capacity) this.reserve(2 * count, 0);
    if (byteCount + SPARE_BYTES > this.bytes.length) this.reserve(0, 1.5 * byteCount);
  }

  equals(index: number, source: DataView, start: number, end: number): boolean {
    const { view, offsets } = this;
    let kept = offsets[index];
    if (offsets[index + 1] - kept !== end - start) return false;
    let at = start;
    for (; at + 4 <= end; at += 4, kept += 4)
      if (source.getInt32(at, true) !== view.getInt32(kept, true)) return false;
    return ((source.getInt32(at, true) ^ view.getInt32(kept, true)) & ((1 << (8 * (end - at))) - 1)) === 0;
  }

  /** Returns the text's index. */
  append(source: DataView, start: number, end: number): number {
    const first = this.offsets[this.length];
    this.makeRoom(this.length + 1, first + end - start);
    copy(source, start, end, this.view, first);
    this.offsets[this.length + 1] = first + end - start;
    return this.length++;
  }

  /** Writes each text's index at its row, and −1 for an empty text if that means missing. */
  appendAll({ source, spans, count }: TextSpans, indices: Int32Array, emptyIsMissing: boolean): void {
    if (count === 0) return;
    const first = this.byteLength;
    this.makeRoom(this.length + count, 0);
    const { offsets } = this;
    let { length } = this;
    let end = first;
    let gaps = 0;
    for (let at = 0, last = spans[1]; at < 3 * count; at += 3) {
      gaps |= spans[at + 1] ^ last;
      last = spans[at + 2];
      if (last === spans[at + 1] && emptyIsMissing) indices[spans[at]] = -1;
      else {
        indices[spans[at]] = length++;
        offsets[length] = end += last - spans[at + 1];
      }
    }
    this.makeRoom(0, end);
    this.length = length;
    if (gaps === 0)
      return this.bytes.set(new Uint8Array(source.buffer, source.byteOffset + spans[1], end - first), first);
    for (let at = 0, to = first; at < 3 * count; to += spans[at + 2] - spans[at + 1], at += 3)
      copy(source, spans[at + 1], spans[at + 2], this.view, to);
  }

  /** Takes out the texts at these ascending indices, and moves the later ones up. */
  remove(indices: readonly number[]): void {
    const { bytes, offsets, length } = this;
    let removedBytes = 0;
    for (let count = 1; count <= indices.length; count++) {
      const [first, end] = [indices[count - 1] + 1, indices[count] ?? length];
      removedBytes += offsets[first] - offsets[first - 1];
      if (end === first) continue;
      bytes.copyWithin(offsets[first] - removedBytes, offsets[first], offsets[end]);
      for (let at = first; at < end; at++) offsets[at - count] = offsets[at] - removedBytes;
    }
    this.length -= indices.length;
    offsets[this.length] = offsets[length] - removedBytes;
  }

  texts(): TextList {
    const { length, bytes } = this;
    const used = this.byteLength + SPARE_BYTES;
    const isSnug = used > bytes.length * 0.6;
    const texts = new Utf8Texts(
      isSnug ? bytes.subarray(0, used) : bytes.slice(0, used),
      this.offsets.subarray(0, length + 1),
    );
    return length <= MOST_STRINGS ? texts.slice() : texts;
  }
}
