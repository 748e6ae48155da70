// "Run Length Encoding / Bit-Packing Hybrid" in https://github.com/apache/parquet-format/blob/master/Encodings.md
import { readVarInt } from "hyparquet/src/thrift.js";
import type { Wasm } from "../../../wasm/wasm";
import { Unusual } from "./field";

/** Bytes of a page. Their view goes on for a few more, so that the last ones can be read as part of a word. */
export interface Span {
  /** Whose memory they are in. */
  wasm: Wasm;
  view: DataView;
  length: number;
}

/** A value and the bits before it in its first byte must fit in one word. */
const WIDEST = 25;

export function endsEarly(): Error {
  return new Error("a page ends before its values do");
}

/** The part of a span from `start`, up to its end or for `length` bytes. */
export function within({ wasm, view, length: whole }: Span, start: number, length = whole - start): Span {
  if (!(length >= 0 && start + length <= whole)) throw endsEarly();
  return { wasm, view: new DataView(view.buffer, view.byteOffset + start), length };
}

function unpack(
  view: DataView,
  start: number,
  width: number,
  out: Int32Array,
  from: number,
  to: number,
): void {
  const mask = (1 << width) - 1;
  for (let at = from, byte = start, bit = 0; at < to; at++) {
    out[at] = (view.getInt32(byte, true) >> bit) & mask;
    bit += width;
    byte += bit >> 3;
    bit &= 7;
  }
}

/** Fills `out` with values of `width` bits. The library's decoder is slower, and reads past a damaged page. */
export function readHybrid({ view, length }: Span, width: number, out: Int32Array): void {
  if (width > WIDEST) throw new Unusual();
  const reader = { view, offset: 0 };
  for (let done = 0; done < out.length;) {
    const header = readVarInt(reader);
    const isPacked = (header & 1) === 1;
    const count = Math.min((header >>> 1) * (isPacked ? 8 : 1), out.length - done);
    const start = reader.offset;
    reader.offset += Math.ceil((isPacked ? count * width : width) / 8);
    if (reader.offset > length) throw endsEarly();
    if (isPacked) unpack(view, start, width, out, done, done + count);
    else {
      const value = view.getInt32(start, true) & (width > 24 ? -1 : (1 << (8 * (reader.offset - start))) - 1);
      if (value >>> width !== 0) throw new Error("a run's value is too large");
      for (let at = done; at < done + count; at++) out[at] = value;
    }
    done += count;
  }
}

/** Whether one run says that all of `count` one-bit values are 1. */
export function isRunOfOnes({ view, length }: Span, count: number): boolean {
  const reader = { view, offset: 0 };
  return readVarInt(reader) === 2 * count && reader.offset < length && view.getUint8(reader.offset) === 1;
}
