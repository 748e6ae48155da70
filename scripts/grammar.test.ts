import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parserFiles } from "./grammar";

test("the parser is made from the present grammar (if not, run: npm run grammar)", () => {
  for (const { file, text } of parserFiles()) expect(readFileSync(file, "utf8")).toBe(text);
});
