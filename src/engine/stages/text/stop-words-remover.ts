import { UserError } from "../../problems";
import type { TokensColumn } from "../../table/column";
import { addColumns, getColumn } from "../../table/table";
import { tokensAt } from "../../table/text";
import { countOf, quoted, quotedList } from "../../wording";
import { bothForms, columnPairs, pairFields } from "../core/column-forms";
import { param } from "../core/params";
import { defineStage } from "../core/stage";
import { LANGUAGES, loadStopWords } from "./stop-words/languages";
import { completeTokens, suggestTokens } from "./tokens";

const SUFFIX = "_Filtered";

function lowerCaser(locale: string): (word: string) => string {
  if (locale === "") return (word) => word.toLowerCase();
  const language = /^([a-z]{2,3})(?:_[A-Z\d]{2,3})?$/.exec(locale)?.[1];
  if (!language || !new Intl.DisplayNames("en", { type: "language", fallback: "none" }).of(language)) {
    throw new UserError(`${quoted(locale)} is not a locale. Write it as Java does: en, en_US or tr.`, [
      { label: "Use English rules", params: { locale: undefined } },
    ]);
  }
  // Spark reads the whole of tr_TR as a language, which has no rules of its own.
  return (word) => word.toLocaleLowerCase(language === locale ? language : "en");
}

function without(column: TokensColumn, name: string, isStop: (token: string) => boolean): TokensColumn {
  const stops = Uint8Array.from(column.dictionary, (token) => Number(isStop(token)));
  const [codes, offsets] = [new Int32Array(column.codes.length), new Uint32Array(column.offsets.length)];
  let kept = 0;
  for (let row = 1; row < offsets.length; row++) {
    for (let at = column.offsets[row - 1]; at < column.offsets[row]; at++)
      if (!stops[column.codes[at]]) codes[kept++] = column.codes[at];
    offsets[row] = kept;
  }
  return { type: "tokens", name, offsets, codes: codes.slice(0, kept), dictionary: column.dictionary };
}

const { inputCol, inputCols, ...naming } = bothForms(["tokens"]);

export const stopWordsRemover = defineStage({
  id: "StopWordsRemover",
  group: "Text",
  summary: "Drop words like “the” and “of”",
  description:
    "Removes the words that are so common that they say little about a text. It has lists for 14 languages, or takes your own.",
  keywords: ["stop_words", "common words"],
  reference: "Spark",
  mapsColumns: true,
  params: {
    inputCol,
    inputCols,
    language: param.choice({
      label: "Language",
      help: "Which of Spark's lists to use, unless you give your own words.",
      default: "english",
      options: LANGUAGES,
    }),
    stopWords: param.optional(
      param.texts({ label: "Own stop words", help: "These replace the language's list." }),
    ),
    caseSensitive: param.boolean({
      label: "Match case",
      help: "Switched on, “The” stays when the list has only “the”.",
      default: false,
    }),
    locale: param.text({
      label: "Locale",
      help: "Whose rules of case to use. In Turkish (tr), the lower case of I is ı. As in Spark, a locale with a country (tr_TR) gets the general rules.",
      default: "en",
      advanced: true,
    }),
    ...naming,
  },
  suggest: (table) => suggestTokens(table, "filtered"),
  fedBy: "Tokenizer",
  outputs: (params, input) => pairFields(columnPairs(params, SUFFIX), input, "tokens"),

  async transform(table, params) {
    const lower = lowerCaser(params.locale);
    const fold = params.caseSensitive ? String : lower;
    const stops = new Set((params.stopWords ?? (await loadStopWords(params.language))).map(fold));
    const filtered = columnPairs(params, SUFFIX).map(({ input, output }) =>
      without(completeTokens(table, input), output, (token) => stops.has(fold(token))),
    );
    return addColumns(table, filtered);
  },

  explain({ output, params }, { column, row }) {
    const { input } = columnPairs(params, SUFFIX).find((pair) => pair.output === column)!;
    const [before, after] = [input, column].map((name) => tokensAt(getColumn(output, name, "tokens"), row));
    const kept = new Set(after);
    const removed = [...new Set(before)].filter((token) => !kept.has(token));
    return {
      working: `${countOf(before.length, "token")}, ${removed.length > 0 ? `less ${quotedList(removed, 8)}` : "none of them a stop word"}`,
      note: `by ${params.stopWords ? "your own" : `the ${LANGUAGES[params.language]}`} list`,
    };
  },

  async picture({ output, params }, choices) {
    const { tokensPicture } = await import("./tokens.picture");
    const pairs = columnPairs(params, SUFFIX);
    const pair = pairs.find(({ output: name }) => name === choices.column) ?? pairs[0];
    const picture = tokensPicture(output, pair.input, pair.output, choices, "removal");
    return { ...picture, columns: pairs.map(({ output: name }) => name) };
  },
});
