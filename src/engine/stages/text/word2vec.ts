import * as z from "zod/mini";
import { UserError } from "../../problems";
import type { TokensColumn } from "../../table/column";
import { Growable } from "../../table/growable";
import { assertFits } from "../../table/limits";
import { addColumns } from "../../table/table";
import { tokensAt } from "../../table/text";
import { countOf, operand, quoted } from "../../wording";
import { columnPairs, pairFields, singleForm } from "../core/column-forms";
import { type Param, param } from "../core/params";
import { defineStage, LEARNED_ROWS } from "../core/stage";
import { newestColumn } from "../core/suggestions";
import type { Corpus } from "./skip-gram";
import {
  completeTokens,
  eachRow,
  firstRepeated,
  outputName,
  positionsIn,
  rankCodes,
  rowCodes,
  suggestTokens,
  tokenCounts,
  tokenLabel,
} from "./tokens";
import { FIT_AGAIN } from "../core/pinned";

const SUFFIX = "_Embedding";
/** About how many words training must see before a small table's topics come apart. */
const ENOUGH_WORDS = 60_000;
const SHOWN_DIMENSIONS = 4;

/** Rare words are dropped first, and long rows are then cut into sentences. */
function sentencesOf(column: TokensColumn, vocabulary: string[], longest: number): Omit<Corpus, "counts"> {
  const positions = positionsIn(vocabulary, column);
  const [words, ends] = [new Growable(Int32Array), new Growable(Uint32Array)];
  for (let row = 0; row < column.offsets.length - 1; row++) {
    let length = 0;
    for (const code of rowCodes(column, row)) {
      if (positions[code] < 0) continue;
      words.push(positions[code]);
      if (++length % longest === 0) ends.push(words.length);
    }
    if (length % longest !== 0) ends.push(words.length);
  }
  return { words: words.finish(), ends: ends.finish() };
}

function checkModel(words: string[], vectors: number[][]): void {
  const size = vectors[0]?.length;
  const isEven = vectors.length === words.length && vectors.every((vector) => vector.length === size);
  if (size && isEven && firstRepeated(words) === undefined) return;
  throw new UserError(
    "The fitted values need distinct words, and one vector for each, all of one length. Fix them, or fit again.",
    [FIT_AGAIN],
  );
}

function whole(
  label: string,
  help: string,
  byDefault: number,
  min: number,
  sliderMax?: number,
): Param<number> {
  const slider = sliderMax ? { min: 1, max: sliderMax, step: 1 } : undefined;
  return param.number({ label, help, default: byDefault, min, integer: true, slider, advanced: !slider });
}

const { inputCol, outputCol } = singleForm("tokens");

export const word2Vec = defineStage({
  id: "Word2Vec",
  group: "Text",
  summary: "Similar words get similar vectors",
  description:
    "Learns a vector for each word by predicting its neighbours, so that words that are used in similar ways get similar vectors. A row becomes the average of its n words' vectors v. Training is seeded, but its digits differ from Spark's.",
  keywords: ["embedding", "word vectors", "skip-gram"],
  reference: "Spark",
  mapsColumns: true,
  params: {
    inputCol,
    vectorSize: whole("Vector length", "How many numbers stand for a word.", 100, 1, 200),
    windowSize: whole("Window", "How many words on each side count as neighbours, at most.", 5, 1, 10),
    minCount: whole("Least count", "A word that occurs less often gets no vector.", 5, 0, 20),
    maxIter: whole("Passes", "How often training reads the text. A small table needs many.", 1, 0, 50),
    stepSize: param.number({
      label: "Step size",
      help: "How far each update moves a vector.",
      default: 0.025,
      above: 0,
      advanced: true,
    }),
    seed: param.number({
      label: "Seed",
      help: "The same seed gives the same vectors.",
      default: 42,
      integer: true,
      advanced: true,
    }),
    maxSentenceLength: whole(
      "Longest sentence",
      "Longer rows are cut into pieces of this many words.",
      1000,
      1,
    ),
    numPartitions: whole("Partitions", "For Spark alone. Scalebook always trains on one.", 1, 1),
    outputCol,
  },
  fitted: {
    words: param.json({
      label: "Words",
      help: "The vocabulary, most frequent first.",
      schema: z.array(z.string()),
      expects: "a list of texts",
    }),
    vectors: param.json({
      label: "Vectors",
      help: "One for each word, read as 32-bit floats.",
      schema: z.array(z.array(z.number())),
      expects: "a list of lists of finite numbers",
    }),
  },
  formula: () => String.raw`z = \frac{v_1 + \dots + v_n}{n}`,
  suggest(table, _earlier, fullRowCount = table.rowCount) {
    const total = ((newestColumn(table, "tokens")?.codes.length ?? 0) * fullRowCount) / (table.rowCount || 1);
    const maxIter = Math.min(30, Math.ceil(ENOUGH_WORDS / (total + 1)));
    return suggestTokens(table, "embedding", { vectorSize: 16, minCount: total < 1000 ? 1 : 3, maxIter });
  },
  fedBy: "Tokenizer",
  outputs: (params, input) => pairFields(columnPairs(params, SUFFIX), input, "vector"),

  async fit(training, params, { task }) {
    const { vectorSize: size, minCount } = params;
    const column = completeTokens(training, params.inputCol);
    const counts = tokenCounts(column);
    const frequent = [...counts.keys()].filter((code) => counts[code] >= Math.max(1, minCount));
    if (frequent.length === 0) {
      throw new UserError(
        `No word occurs ${countOf(Math.max(1, minCount), "time")} or more in ${quoted(column.name)}, so there is nothing to learn. Lower minCount, or use more text.`,
        column.codes.length > 0 ? [{ label: "Keep every word", params: { minCount: 1 } }] : [],
      );
    }
    // Checked with the output, so that no training is spent on a result that cannot be held.
    assertFits(
      (3 * frequent.length + training.rowCount) * size,
      "The word and row vectors",
      "Use a smaller vectorSize, or a larger minCount.",
    );
    const codes = rankCodes(frequent, counts, column.dictionary);
    const words = codes.map((code) => column.dictionary[code]);
    const corpus = {
      ...sentencesOf(column, words, params.maxSentenceLength),
      counts: codes.map((code) => counts[code]),
    };
    const { trainSkipGram } = await import("./skip-gram");
    const trained = await trainSkipGram(corpus, params, task);
    if (!trained.every(Number.isFinite)) {
      throw new UserError("Training diverged. Use a smaller stepSize.", [
        { label: "Use the usual step", params: { stepSize: undefined } },
      ]);
    }
    return { words, vectors: words.map((_, at) => Array.from(trained.subarray(at * size, (at + 1) * size))) };
  },

  async transform(table, params, { words, vectors }, { task }) {
    checkModel(words, vectors);
    const column = completeTokens(table, params.inputCol);
    const [size, name] = [vectors[0].length, outputName(params, SUFFIX)];
    assertFits(table.rowCount * size, quoted(name), "Use a smaller vectorSize, or fewer rows.");
    const [positions, values] = [positionsIn(words, column), new Float64Array(table.rowCount * size)];
    const flat = new Float32Array(words.length * size);
    vectors.forEach((vector, word) => flat.set(vector, word * size));
    const { codes, offsets } = column;
    await eachRow(table.rowCount, task, (row) => {
      const start = row * size;
      for (let at = offsets[row]; at < offsets[row + 1]; at++) {
        const word = positions[codes[at]];
        if (word >= 0)
          for (let slot = 0; slot < size; slot++) values[start + slot] += flat[word * size + slot];
      }
      for (let slot = 0; slot < size; slot++)
        values[start + slot] *= 1 / (offsets[row + 1] - offsets[row] || 1);
    });
    return addColumns(table, [{ type: "vector", name, size, storage: { layout: "dense", values } }]);
  },

  learned({ fitted: { words, vectors } }) {
    const slots = vectors[0].slice(0, SHOWN_DIMENSIONS).map((_, slot) => `[${slot}]`);
    const rows = words
      .slice(0, LEARNED_ROWS)
      .map((word, at) => [tokenLabel(word), ...vectors[at].slice(0, slots.length)]);
    const title = `Word vectors: ${slots.length} of ${countOf(vectors[0].length, "number")} each`;
    return [{ title, header: ["Word", ...slots], rows, totalRows: words.length }];
  },

  explain({ input, params, fitted: { words, vectors } }, { row, slot }) {
    const tokens = tokensAt(completeTokens(input, params.inputCol), row);
    if (tokens.length === 0) return { working: "0", note: "a row with no tokens is all zeros" };
    const terms = tokens
      .slice(0, 4)
      .map((token) => `${operand(vectors[words.indexOf(token)]?.[slot] ?? 0, 3)} for ${quoted(token)}`);
    return {
      working: `(${terms.join(" + ")}${tokens.length > 4 ? " + …" : ""}) ÷ ${tokens.length}`,
      note: "a word with no vector adds 0, but still counts",
    };
  },

  async picture({ fitted }, choices) {
    const { wordMapPicture } = await import("./word2vec.picture");
    return wordMapPicture(fitted.words, fitted.vectors, choices);
  },
});
