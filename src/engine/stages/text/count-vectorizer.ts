import { UserError } from "../../problems";
import type { TokensColumn } from "../../table/column";
import { addColumns } from "../../table/table";
import { tokensAt } from "../../table/text";
import { countOf, formatNumber, quoted } from "../../wording";
import { columnPairs, pairFields, singleForm } from "../core/column-forms";
import { param } from "../core/params";
import { defineStage, LEARNED_ROWS } from "../core/stage";
import { binaryParam, countTerms, pictureOfTerms } from "./term-counts";
import {
  completeTokens,
  firstRepeated,
  outputName,
  positionsIn,
  rankCodes,
  suggestTokens,
  tokenCounts,
  tokenLabel,
} from "./tokens";
import { FIT_AGAIN } from "../core/pinned";

const SUFFIX = "_Counts";

/** A threshold below 1 is a fraction of `whole`. */
const threshold = (given: number, whole: number): number => (given >= 1 ? given : given * whole);

/** In how many rows each entry of the dictionary occurs. */
function rowFrequencies({ codes, offsets, dictionary }: TokensColumn): Uint32Array {
  const [frequencies, lastRow] = [new Uint32Array(dictionary.length), new Uint32Array(dictionary.length)];
  for (let row = 1; row < offsets.length; row++) {
    for (let at = offsets[row - 1]; at < offsets[row]; at++) {
      if (lastRow[codes[at]] !== row) frequencies[codes[at]]++;
      lastRow[codes[at]] = row;
    }
  }
  return frequencies;
}

const { inputCol, outputCol } = singleForm("tokens");

export const countVectorizer = defineStage({
  id: "CountVectorizer",
  group: "Text",
  summary: "Count words from a vocabulary",
  description:
    "Learns a vocabulary, most frequent word first, and counts each row's words into one slot each. Words outside the vocabulary are ignored.",
  keywords: ["bag of words", "word counts", "term frequency", "document-term matrix", "vocabulary"],
  reference: "Spark",
  mapsColumns: true,
  params: {
    inputCol,
    vocabSize: param.number({
      label: "Most words",
      help: "Only this many of the most frequent words are kept.",
      default: 2 ** 18,
      min: 1,
      integer: true,
    }),
    minDF: param.number({
      label: "In at least (rows)",
      help: "A word in fewer rows is left out. Below 1, it is a fraction of the rows.",
      default: 1,
      min: 0,
    }),
    maxDF: param.optional(
      param.number({
        label: "In at most (rows)",
        help: "A word in more rows is left out. Below 1, it is a fraction of the rows. Left out, there is no limit.",
        min: 0,
      }),
    ),
    minTF: param.number({
      label: "Least count in a row",
      help: "A smaller count becomes 0. Below 1, it is a fraction of the row's tokens.",
      default: 1,
      min: 0,
      advanced: true,
      transformOnly: true,
    }),
    binary: binaryParam,
    outputCol,
  },
  fitted: { vocabulary: param.texts({ label: "Vocabulary", help: "The word of each slot, in order." }) },
  suggest: (table) => suggestTokens(table, "counts"),
  fedBy: "Tokenizer",
  outputs: (params, input) => pairFields(columnPairs(params, SUFFIX), input, "vector"),

  fit(training, params) {
    const column = completeTokens(training, params.inputCol);
    const [least, most] = [params.minDF, params.maxDF ?? Infinity].map((given) =>
      threshold(given, training.rowCount),
    );
    if (most < least) {
      throw new UserError(
        `No word can be in at least ${formatNumber(least)} rows (minDF) and at most ${formatNumber(most)} (maxDF). Lower minDF, or raise maxDF.`,
        [{ label: "Remove the upper limit", params: { maxDF: undefined } }],
      );
    }
    const rows = rowFrequencies(column);
    const kept = [...rows.keys()].filter(
      (code) => rows[code] > 0 && rows[code] >= least && rows[code] <= most,
    );
    const ranked = rankCodes(kept, tokenCounts(column), column.dictionary);
    return { vocabulary: ranked.slice(0, params.vocabSize).map((code) => column.dictionary[code]) };
  },

  async transform(table, params, { vocabulary }, { task, notice }) {
    const repeated = firstRepeated(vocabulary);
    if (repeated !== undefined) {
      throw new UserError(`The vocabulary has ${quoted(repeated)} twice. Remove one, or fit again.`, [
        FIT_AGAIN,
      ]);
    }
    if (vocabulary.length === 0) {
      const message = "The vocabulary is empty, so every vector is too. Lower minDF, or raise maxDF.";
      notice({ level: "warning", message });
    }
    const column = completeTokens(table, params.inputCol);
    const storage = await countTerms(column, positionsIn(vocabulary, column), task, (count, rowLength) =>
      count < threshold(params.minTF, rowLength) ? 0 : params.binary ? 1 : count,
    );
    const nameOfSlot = (slot: number): string => tokenLabel(vocabulary[slot]);
    const name = outputName(params, SUFFIX);
    return addColumns(table, [{ type: "vector", name, size: vocabulary.length, nameOfSlot, storage }]);
  },

  learned({ input, params, fitted: { vocabulary } }) {
    const column = completeTokens(input, params.inputCol);
    const [counts, frequencies] = [tokenCounts(column), rowFrequencies(column)];
    const shown = vocabulary.slice(0, LEARNED_ROWS);
    const rows = shown.map((word, slot) => [tokenLabel(word), slot, 0, 0]);
    positionsIn(shown, column).forEach((slot, code) =>
      rows[slot]?.splice(2, 2, counts[code], frequencies[code]),
    );
    return [
      { header: ["Word", "Slot", "Count in this table", "Rows with it"], rows, totalRows: vocabulary.length },
    ];
  },

  explain({ input, params, fitted, pinned }, { row, slot }) {
    const word = fitted.vocabulary[slot];
    const tokens = tokensAt(completeTokens(input, params.inputCol), row);
    const count = tokens.filter((token) => token === word).length;
    const least = threshold(params.minTF, tokens.length);
    const rule =
      count > 0 && count < least
        ? `, under the least count of ${formatNumber(least)}`
        : params.binary
          ? ", capped at 1"
          : "";
    return {
      working: `${count} × ${quoted(word)} among ${countOf(tokens.length, "token")}${rule}`,
      note: `slot ${slot}, as word number ${slot + 1} ${pinned ? "of the pinned vocabulary" : "by total count"}`,
    };
  },
  picture: (run, choices) => pictureOfTerms(run, choices),
});
