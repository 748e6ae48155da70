import { PATTERN_SECONDS, slowPatternMessage } from "../../java-pattern/time-limit";
import { addColumns, getColumn } from "../../table/table";
import { textAt } from "../../table/text";
import { quoted } from "../../wording";
import { columnPairs, pairFields, singleForm, suggestSingle } from "../core/column-forms";
import { namedRows } from "../core/invalid";
import { param } from "../core/params";
import { defineStage } from "../core/stage";
import { outputName, withoutTrailingEmpty, proseColumn } from "./tokens";

const SUFFIX = "_Tokens";
const TWO_UNIT_CHARACTER = /[\u{10000}-\u{10ffff}]/u;

/** As in Java: groups are left out, and an empty match at the very start cuts nothing. */
function splitAt(regex: RegExp, text: string): string[] {
  const pieces: string[] = [];
  let start = 0;
  for (const { 0: gap, index } of text.matchAll(regex)) {
    if (index === 0 && gap === "") continue;
    pieces.push(text.slice(start, index));
    start = index + gap.length;
  }
  pieces.push(text.slice(start));
  return withoutTrailingEmpty(pieces);
}

const { inputCol, outputCol } = singleForm("text");

export const regexTokenizer = defineStage({
  id: "RegexTokenizer",
  group: "Text",
  summary: "Text to words, by a pattern",
  description:
    "Cuts text into tokens with a Java regular expression, which describes either the separators between tokens or the tokens themselves.",
  keywords: ["regular expression", "token_pattern", "split words", "punctuation"],
  reference: "Spark",
  mapsColumns: true,
  params: {
    inputCol,
    pattern: param.text({
      label: "Pattern",
      help: String.raw`In Java's syntax. \s+ is white space, \W+ is all but a–z, digits and _, and (?U)\W+ keeps the letters of every language.`,
      default: String.raw`\s+`,
      code: true,
    }),
    gaps: param.boolean({
      label: "The pattern matches separators",
      help: "Switched off, the pattern matches the tokens themselves.",
      default: true,
    }),
    toLowercase: param.boolean({ label: "Lower-case first", help: "Done before matching.", default: true }),
    minTokenLength: param.number({
      label: "Shortest token",
      help: "Tokens with fewer characters are dropped.",
      default: 1,
      min: 0,
      integer: true,
      slider: { min: 0, max: 10, step: 1 },
    }),
    outputCol,
  },
  suggest(table) {
    const columns = suggestSingle(table, proseColumn(table), "words");
    return columns && { ...columns, pattern: String.raw`(?U)\W+` };
  },
  outputs: (params, input) => pairFields(columnPairs(params, SUFFIX), input, "tokens"),

  async transform(table, params, _fitted, { task, notice }) {
    const { tokenize } = await import("./tokenize");
    const { pattern, gaps, toLowercase, minTokenLength } = params;
    const { translatePattern } = await import("../../java-pattern/translate");
    const { regex, seesHalves } = translatePattern(pattern);
    const tokensOf = (original: string): string[] => {
      const text = toLowercase ? original.toLowerCase() : original;
      const found: string[] = gaps ? splitAt(regex, text) : (text.match(regex) ?? []);
      return found.filter((token) => token.length >= minTokenLength);
    };
    const doubtful: number[] = [];
    const split = (texts: string[], rows: number[]): string[][] => {
      if (seesHalves) texts.forEach((text, at) => TWO_UNIT_CHARACTER.test(text) && doubtful.push(rows[at]));
      const message = slowPatternMessage(pattern, params.inputCol);
      return task.timeLimited(PATTERN_SECONDS * 1000, message, () => texts.map(tokensOf));
    };
    const tokens = await tokenize(table, params.inputCol, outputName(params, SUFFIX), task, split);
    if (doubtful.length > 0) {
      notice({
        level: "warning",
        message: `Spark may cut ${namedRows(table, doubtful)} differently: with a pattern that looks behind, has \\B or can match nothing, Java treats an emoji or another rare character as two halves. Scalebook keeps it whole.`,
      });
    }
    return addColumns(table, [tokens]);
  },

  explain: ({ input, params }, { row }) => ({
    working: `${quoted(textAt(getColumn(input, params.inputCol, "text"), row)!)}${params.toLowercase ? " in lower case" : ""}, ${params.gaps ? "cut at" : "keeping"} each match of ${params.pattern}`,
    note:
      params.minTokenLength > 1 ? `tokens under ${params.minTokenLength} characters are dropped` : undefined,
  }),
  picture: async (run, choices) => (await import("./tokens.picture")).newTokensPicture(run, choices),
});
