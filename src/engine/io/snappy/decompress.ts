import { readVarInt } from "hyparquet/src/thrift.js";
import { OVERRUN_BYTES } from "../../wasm/memory";
import { borrowWasm, type Wasm } from "../../wasm/wasm";
import { viewOf } from "../bytes";

function damaged(): Error {
  return new Error("a page's Snappy compression is not valid");
}

/** Unpacks `size` bytes into borrowed memory, at the address `output`. The library's copies byte by byte. */
export function decompressSnappy(packed: Uint8Array, output: number, size: number): Wasm {
  const preamble = { view: viewOf(packed), offset: 0 };
  if (readVarInt(preamble) !== size || size < 0) throw damaged();
  const elements = packed.subarray(preamble.offset);
  const input = output + size + OVERRUN_BYTES;
  const wasm = borrowWasm(input + elements.length);
  wasm.bytes.set(elements, input);
  if (!wasm.routines.unpackSnappy(input, input + elements.length, output, output + size)) throw damaged();
  return wasm;
}
