import { parseSync, type Plugin } from "vite";
import { MISSING_PART_HANDLER } from "../src/engine/missing-part";

export function withGuardedImports(code: string): string {
  const ends = parseSync("chunk.js", code).module.dynamicImports.map(({ end }) => end);
  return ends
    .sort((a, b) => b - a)
    .reduce(
      (text, end) => `${text.slice(0, end)}.catch(globalThis.${MISSING_PART_HANDLER})${text.slice(end)}`,
      code,
    );
}

/**
 * Hands every failed `import()`, a library's too, to `watchForMissingParts`. Vite's own event for this
 * does not exist in a worker. It edits finished chunks, so that unused exports are still left out.
 */
export function guardImports(): Plugin {
  return {
    name: "guard-imports",
    apply: "build",
    renderChunk: (code) => (code.includes("import(") ? withGuardedImports(code) : null),
  };
}
