import { assertFits } from "../../table/limits";
import { addColumns } from "../../table/table";
import { countOf, quoted } from "../../wording";
import { columnPairs, pairFields, singleForm } from "../core/column-forms";
import { param } from "../core/params";
import { defineStage } from "../core/stage";
import { completeTokens, outputName, rowCodes, suggestTokens } from "./tokens";

const SUFFIX = "_NGrams";
/** What a new text and its dictionary entry cost beyond their words, counted in numbers. */
const TEXT_OVERHEAD = 8;

const { inputCol, outputCol } = singleForm("tokens");

export const nGram = defineStage({
  id: "NGram",
  group: "Text",
  summary: "Sequences of words (n-grams)",
  description:
    "Slides a window of n tokens along each row and joins them with spaces, so that later counts keep some word order. A row with fewer than n tokens gives none.",
  keywords: ["bigrams", "trigrams", "ngram_range", "shingles"],
  reference: "Spark",
  mapsColumns: true,
  params: {
    inputCol,
    n: param.number({
      label: "Words in a sequence",
      help: "2 gives pairs, and 3 gives triples.",
      default: 2,
      min: 1,
      integer: true,
      slider: { min: 1, max: 6, step: 1 },
    }),
    outputCol,
  },
  suggest: (table) => suggestTokens(table, "ngrams"),
  fedBy: "Tokenizer",
  outputs: (params, input) => pairFields(columnPairs(params, SUFFIX), input, "tokens"),

  async transform(table, params, _fitted, { task }) {
    const { n } = params;
    const column = completeTokens(table, params.inputCol);
    const { offsets } = column;
    let total = 0;
    for (let row = 0; row < table.rowCount; row++)
      total += Math.max(0, offsets[row + 1] - offsets[row] - n + 1);
    assertFits(
      total * (n + TEXT_OVERHEAD),
      `The ${n}-grams of ${quoted(column.name)}`,
      "Use a smaller n, or fewer rows.",
    );
    const { joinRuns } = await import("./token-runs");
    return addColumns(table, [await joinRuns(column, n, total, outputName(params, SUFFIX), task)]);
  },

  explain({ input, params }, { row }) {
    const { length } = rowCodes(completeTokens(input, params.inputCol), row);
    return {
      working: `each run of ${params.n} among ${countOf(length, "token")}`,
      note: length < params.n ? "the row is too short for one" : `${length} − ${params.n} + 1 runs`,
    };
  },
  picture: async (run, choices) => (await import("./tokens.picture")).newTokensPicture(run, choices),
});
