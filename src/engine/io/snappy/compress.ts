import { snappyCompress } from "hyparquet-writer/src/snappy.js";
import { Regions } from "../../wasm/memory";
import { borrowWasm, hasWasm } from "../../wasm/wasm";

/** Blocks are compressed on their own, so that a position in one fits in 16 bits. */
const BLOCK_BYTES = 2 ** 16;

/** The library's compressor makes two objects for each literal, which takes many times as long. */
export function compressSnappy(input: Uint8Array): Uint8Array<ArrayBuffer> {
  if (!hasWasm()) return snappyCompress(input).slice();
  const regions = new Regions();
  const [lastSeen, block, output] = [2 ** 15, BLOCK_BYTES, 32 + 1.2 * input.length].map((size) =>
    regions.add(size),
  );
  const { routines, bytes } = borrowWasm(regions.end);
  let [to, size] = [output, input.length];
  for (; size >= 128; size >>>= 7) bytes[to++] = size | 128;
  bytes[to++] = size;
  for (let start = 0; start < input.length; start += BLOCK_BYTES) {
    const part = input.subarray(start, start + BLOCK_BYTES);
    bytes.set(part, block);
    to = routines.packSnappy(block, block + part.length, to, lastSeen);
  }
  return bytes.slice(output, to);
}
