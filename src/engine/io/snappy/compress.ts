// https://github.com/google/snappy/blob/main/format_description.txt
import { viewOf } from "../bytes";

/** Blocks are compressed on their own, so that a position in one fits in 16 bits. */
const BLOCK_BYTES = 2 ** 16;
const HASH_BITS = 14;
/** No copy starts this near the end of a block, so that words can be read without a check. */
const MARGIN = 16;

/** Where in the block each hash was last seen. */
const lastSeen = new Uint16Array(2 ** HASH_BITS);

/** Each of these gives the position after what it wrote. */
function writeLiteral(source: DataView, start: number, length: number, target: DataView, to: number): number {
  if (length <= 60) target.setUint8(to++, (length - 1) << 2);
  else {
    target.setInt32(to, (61 << 2) | ((length - 1) << 8), true);
    to += 3;
  }
  new Uint8Array(target.buffer).set(new Uint8Array(source.buffer, source.byteOffset + start, length), to);
  return to + length;
}

/** For up to 60 bytes before a block's margin. With none, it writes nothing that counts. */
function writeShortLiteral(
  source: DataView,
  start: number,
  length: number,
  target: DataView,
  to: number,
): number {
  target.setUint8(to, (length - 1) << 2);
  target.setInt32(to + 1, source.getInt32(start, true), true);
  target.setInt32(to + 5, source.getInt32(start + 4, true), true);
  for (let at = 8; at < length; at += 4)
    target.setInt32(to + 1 + at, source.getInt32(start + at, true), true);
  return to + length + Math.min(length, 1);
}

function writeCopy(distance: number, length: number, target: DataView, to: number): number {
  if (length < 12 && distance < 2048) {
    target.setUint16(to, 1 | ((length - 4) << 2) | ((distance >> 8) << 5) | (distance << 8), true);
    return to + 2;
  }
  for (; length > 0; length -= 64, to += 3)
    target.setInt32(to, 2 | ((Math.min(length, 64) - 1) << 2) | (distance << 8), true);
  return to;
}

/** How many bytes match, given that the first four do. It may stop up to three bytes before `end`. */
function matchLength(source: DataView, earlier: number, at: number, end: number): number {
  let length = 4;
  for (; at + length + 4 <= end; length += 4) {
    const difference = source.getInt32(earlier + length, true) ^ source.getInt32(at + length, true);
    if (difference !== 0) return length + ((31 - Math.clz32(difference & -difference)) >> 3);
  }
  return length;
}

function writeBlock(source: DataView, start: number, end: number, target: DataView, to: number): number {
  lastSeen.fill(0);
  let written = start;
  for (let at = start + 1, misses = 0; at < end - MARGIN;) {
    const word = source.getInt32(at, true);
    // With a fifth byte in the hash, fewer copies are found that would save nothing.
    const hash = Math.imul(word ^ (source.getUint8(at + 4) << 11), 0x9e3779b1) >>> (32 - HASH_BITS);
    const earlier = start + lastSeen[hash];
    lastSeen[hash] = at - start;
    if (source.getInt32(earlier, true) !== word) {
      // The longer nothing repeats, the more is skipped.
      at += 1 + (misses++ >> 5);
      continue;
    }
    if (at - written <= 60) to = writeShortLiteral(source, written, at - written, target, to);
    else to = writeLiteral(source, written, at - written, target, to);
    const length = matchLength(source, earlier, at, end);
    to = writeCopy(at - earlier, length, target, to);
    written = at += length;
    misses = 0;
  }
  return written < end ? writeLiteral(source, written, end - written, target, to) : to;
}

/** The library's compressor makes two objects for each literal, which takes five times as long. */
export function compressSnappy(input: Uint8Array): Uint8Array<ArrayBuffer> {
  const output = new Uint8Array(32 + Math.ceil(input.length * 1.2));
  const [source, target] = [viewOf(input), viewOf(output)];
  let [to, size] = [0, input.length];
  for (; size >= 128; size >>>= 7) output[to++] = size | 128;
  output[to++] = size;
  for (let start = 0; start < input.length; start += BLOCK_BYTES)
    to = writeBlock(source, start, Math.min(input.length, start + BLOCK_BYTES), target, to);
  return output.subarray(0, to);
}
