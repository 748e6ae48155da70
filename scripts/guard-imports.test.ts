import { expect, test } from "vitest";
import { withGuardedImports } from "./guard-imports";

test("every import() is guarded, and text that only looks like one is not", () => {
  const guard = ".catch(globalThis.scalebookMissingPart)";
  expect(withGuardedImports('f("“😀” import(x)"); import("./a.js").then(g); await import(h(1));')).toBe(
    `f("“😀” import(x)"); import("./a.js")${guard}.then(g); await import(h(1))${guard};`,
  );
});
