import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { sourceDigest, WASM_FOLDER } from "./wasm";

test("the WebAssembly is made from the present source (if not, run: npm run wasm)", () => {
  const [header] = readFileSync(new URL("compiled.ts", WASM_FOLDER), "utf8").split("\n", 1);
  expect(header).toContain(sourceDigest());
});
