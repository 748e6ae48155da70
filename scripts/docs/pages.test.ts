import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { generatedPages } from "./pages";

test("the generated docs are up to date", async () => {
  for (const { file, text } of await generatedPages()) {
    expect(readFileSync(file, "utf8").replaceAll("\r\n", "\n"), "Run: npm run docs").toBe(text);
  }
});
