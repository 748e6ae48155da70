import { readVarInt } from "hyparquet/src/thrift.js";
import type { Wasm } from "../../wasm/wasm";
import { viewOf } from "../bytes";

/** Unpacks `size` bytes to the address `output`, by way of the address `input`. The library's copies byte by byte. */
export function decompressSnappy(
  packed: Uint8Array,
  size: number,
  { routines, bytes }: Wasm,
  output: number,
  input: number,
): void {
  const preamble = { view: viewOf(packed), offset: 0 };
  const isOfSize = readVarInt(preamble) === size;
  bytes.set(packed, input);
  if (
    !isOfSize ||
    !routines.unpackSnappy(input + preamble.offset, input + packed.length, output, output + size)
  )
    throw new Error("a page's Snappy compression is not valid");
}
