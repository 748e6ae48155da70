import { readVarInt } from "hyparquet/src/thrift.js";
import type { Wasm } from "../../../wasm/wasm";

/** Bytes of a page, in borrowed memory. */
export interface Span {
  wasm: Wasm;
  view: DataView;
  length: number;
}

export function endsEarly(): Error {
  return new Error("a page ends before its values do");
}

/** The part of a span from `start`, up to its end or for `length` bytes. */
export function within({ wasm, view, length: whole }: Span, start: number, length = whole - start): Span {
  if (!(length >= 0 && start + length <= whole)) throw endsEarly();
  return { wasm, view: new DataView(view.buffer, view.byteOffset + start), length };
}

export interface Runs {
  values: Int32Array;
  highest: number;
  sum: number;
}

/** Reads `count` values of `width` bits to the address `output`. The library's decoder reads past a damaged page. */
export function readHybrid({ wasm, view, length }: Span, width: number, count: number, output: number): Runs {
  const { routines, words } = wasm;
  if (width > 32) throw new Error("a page's runs of values are not valid");
  const outcome = routines.readHybrid(view.byteOffset, view.byteOffset + length, width, output, count);
  if (outcome === routines.ENDS_EARLY.value) throw endsEarly();
  if (outcome === routines.TOO_LARGE.value) throw new Error("a run's value is too large");
  return {
    values: words.subarray(output / 4, output / 4 + count),
    highest: routines.highest.value >>> 0,
    sum: routines.sum.value,
  };
}

/** Whether one run says that all of `count` one-bit values are 1. */
export function isRunOfOnes({ view, length }: Span, count: number): boolean {
  const reader = { view, offset: 0 };
  return readVarInt(reader) === 2 * count && reader.offset < length && view.getUint8(reader.offset) === 1;
}
