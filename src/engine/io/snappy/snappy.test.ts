import fc from "fast-check";
import { snappyCompress } from "hyparquet-writer/src/snappy.js";
import { snappyUncompress } from "hyparquet/src/snappy.js";
import { expect, test } from "vitest";
import { FIRST_FREE, OVERRUN_BYTES } from "../../wasm/memory";
import { borrowWasm } from "../../wasm/wasm";
import { compressSnappy } from "./compress";
import { decompressSnappy } from "./decompress";

/** Pieces that repeat at every distance, up to several blocks in all. */
const content = fc
  .array(
    fc.tuple(fc.uint8Array({ maxLength: 300, size: "max" }), fc.nat(9), fc.constantFrom(1, 1, 2, 30, 400)),
  )
  .map((pieces) =>
    Buffer.concat(
      pieces.flatMap(([bytes, cut, times]) =>
        Array(times).fill(cut < 5 ? bytes.subarray(0, cut + 1) : bytes),
      ),
    ),
  );

function decompressed(packed, size) {
  const input = FIRST_FREE + size + OVERRUN_BYTES;
  const wasm = borrowWasm(input + packed.length);
  decompressSnappy(packed, size, wasm, FIRST_FREE, input);
  return wasm.bytes.slice(FIRST_FREE, FIRST_FREE + size);
}

test("the library reads what we compress, and we read what it compresses", () => {
  fc.assert(
    fc.property(content, (bytes) => {
      const [ours, theirs, output] = [
        compressSnappy(bytes),
        snappyCompress(bytes),
        new Uint8Array(bytes.length),
      ];
      snappyUncompress(ours, output);
      expect(bytes.equals(output)).toBe(true);
      expect(bytes.equals(decompressed(theirs, bytes.length))).toBe(true);
      expect(ours.length).toBeLessThan(1.3 * theirs.length + 32);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("reads a copy with a four-byte distance", () => {
  expect([...decompressed(Uint8Array.of(5, 4, 7, 8, 11, 2, 0, 0, 0), 5)]).toEqual([7, 8, 7, 8, 7]);
});

test.each([
  ["another size", [4, 8, 1, 2, 3]],
  ["too few bytes", [3, 4, 1, 2]],
  ["too many bytes", [3, 8, 1, 2, 3, 0, 4]],
  ["a literal past the end", [3, 8, 1, 2]],
  ["a copy from before the start", [3, 0, 1, 6, 2, 0]],
  ["a copy from itself", [3, 0, 1, 6, 0, 0]],
])("refuses %s", (_, packed) => {
  expect(() => decompressed(Uint8Array.from(packed), 3)).toThrow("not valid");
});
