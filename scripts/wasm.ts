import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";

export const WASM_FOLDER = new URL("../src/engine/wasm/", import.meta.url);

/** Names the source in the compiled file, so that a test can tell that it is out of date without compiling. */
export function sourceDigest(): string {
  const folder = new URL("assembly/", WASM_FOLDER);
  const texts = readdirSync(folder)
    .sort()
    .map((name) => readFileSync(new URL(name, folder), "utf8"));
  return createHash("sha256").update(texts.join("").replaceAll("\r\n", "\n")).digest("hex");
}
