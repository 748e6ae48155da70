import { readFileSync } from "node:fs";
import { buildParserFile } from "@lezer/generator";

const inGrammar = (name: string): URL =>
  new URL(`../src/engine/expressions/grammar/${name}`, import.meta.url);

/** The parser's tables, which are kept in the repository so that no tool needs a build step to read formulas. */
export function parserFiles(): { file: URL; text: string }[] {
  const { parser, terms } = buildParserFile(readFileSync(inGrammar("sql.grammar"), "utf8"), {
    typeScript: true,
    warn(message) {
      throw new Error(message);
    },
  });
  return [
    { file: inGrammar("sql.ts"), text: parser },
    { file: inGrammar("sql.terms.ts"), text: terms },
  ];
}
