// https://github.com/google/snappy/blob/main/format_description.txt
import { readVarInt } from "hyparquet/src/thrift.js";
import { viewOf } from "../bytes";

/** Bytes are copied in words, so the output needs this much room after its end. */
export const OVERRUN_BYTES = 64;

const [LITERAL, NEAR_COPY, COPY] = [0, 1, 2];

function damaged(): Error {
  return new Error("a page's Snappy compression is not valid");
}

/** Fills the first `size` bytes of `output`. The library's copies byte by byte, which takes up to twice as long. */
export function decompressSnappy(input: Uint8Array, output: Uint8Array, size: number): void {
  const [source, target, end] = [viewOf(input), viewOf(output), input.length];
  const preamble = { view: source, offset: 0 };
  if (readVarInt(preamble) !== size) throw damaged();
  let from = preamble.offset;
  let to = 0;
  while (from < end && to < size) {
    const tag = input[from++];
    const kind = tag & 3;
    let length = (tag >> 2) + 1;
    if (kind === LITERAL) {
      if (length <= 60 && from + 64 <= end) {
        target.setInt32(to, source.getInt32(from, true), true);
        target.setInt32(to + 4, source.getInt32(from + 4, true), true);
        for (let at = 8; at < length; at += 4)
          target.setInt32(to + at, source.getInt32(from + at, true), true);
      } else {
        if (length > 60) {
          const lengthBytes = length - 60;
          length = 1;
          for (let at = 0; at < lengthBytes; at++) length = (length + (input[from++] << (8 * at))) | 0;
        }
        if (length <= 0 || length > end - from || length > size - to) throw damaged();
        output.set(input.subarray(from, from + length), to);
      }
      from += length;
    } else {
      let distance: number;
      if (kind === NEAR_COPY) {
        length = ((tag >> 2) & 7) + 4;
        distance = ((tag >> 5) << 8) | source.getUint8(from++);
      } else {
        distance = kind === COPY ? source.getUint16(from, true) : source.getInt32(from, true);
        from += kind === COPY ? 2 : 4;
      }
      if (distance <= 0 || distance > to) throw damaged();
      const first = to - distance;
      // A copy may overlap itself, and must then read what it has just written.
      if (distance < 4) for (let at = 0; at < length; at++) output[to + at] = output[first + at];
      else {
        target.setInt32(to, target.getInt32(first, true), true);
        target.setInt32(to + 4, target.getInt32(first + 4, true), true);
        for (let at = 8; at < length; at += 4)
          target.setInt32(to + at, target.getInt32(first + at, true), true);
      }
    }
    to += length;
  }
  if (from !== end || to !== size) throw damaged();
}
