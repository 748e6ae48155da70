import type { RawParams } from "../../problems";
import { unwatchedTask } from "../../task";
import { eigensystemOf } from "../core/eigen";
import { loadStopWords } from "./stop-words/languages";
import { tokenLabel } from "./tokens";

export interface MappedWord {
  word: string;
  label: string;
  x: number;
  y: number;
  /** The cosine with the chosen word, over all dimensions. */
  similarity: number;
  role: "chosen" | "near" | "other";
}

/** The most common words on a plane, with one word's nearest among all words. */
export interface WordMapPicture {
  kind: "wordMap";
  /** The chosen word, then its neighbours, nearest first, then the rest. */
  words: MappedWord[];
  /** A word that was asked for and has no vector. */
  unknown?: string;
  vocabularySize: number;
  vectorSize: number;
}

declare module "../core/picture" {
  interface PictureKinds {
    wordMap: WordMapPicture;
  }
}

const MAPPED = 120;
const NEAREST = 8;
const CANDIDATES = 20;

function unit(vector: readonly number[]): number[] {
  const length = Math.sqrt(vector.reduce((sum, value) => sum + value * value, 0)) || 1;
  return vector.map((value) => value / length);
}

export function cosinesWith(target: readonly number[], vectors: readonly number[][]): number[] {
  const direction = unit(target);
  return vectors.map((vector) => dot(unit(vector), direction));
}

/** As Spark's `findSynonyms`, it leaves out the word itself. */
export function nearestTo(word: number, cosines: readonly number[], count: number): number[] {
  return [...cosines.keys()]
    .filter((other) => other !== word)
    .sort((a, b) => cosines[b] - cosines[a])
    .slice(0, count);
}

function dot(a: readonly number[], b: readonly number[]): number {
  return a.reduce((sum, value, at) => sum + value * b[at], 0);
}

/** Projects onto the first two principal components of `vectors`, found from their Gram matrix. */
export async function planeOf(vectors: number[][]): Promise<(vector: number[]) => number[]> {
  const units = vectors.map(unit);
  const mean = units[0].map((_, slot) => units.reduce((sum, row) => sum + row[slot], 0) / units.length);
  const centred = units.map((row) => row.map((value, slot) => value - mean[slot]));
  const total = centred.reduce((sum, row) => sum + dot(row, row), 0) || 1;
  const products = centred.map((row) => Float64Array.from(centred, (other) => dot(row, other) / total));
  const { values, vector: weightsOf } = await eigensystemOf(products, unwatchedTask);
  const axes = [...values.keys()]
    .filter((at) => values[at] > 1e-12)
    .sort((a, b) => values[b] - values[a])
    .slice(0, 2)
    .map(weightsOf)
    .map((weights) =>
      unit(mean.map((_, slot) => centred.reduce((sum, row, at) => sum + row[slot] * weights[at], 0))),
    );
  return (vector) => [0, 1].map((at) => (axes[at] ? dot(unit(vector), axes[at]) : 0));
}

/** Among the first few common words that are not stop words, the one with the closest neighbours. */
async function exampleWord(words: string[], common: number[][]): Promise<number> {
  const dull = new Set(["", ...(await loadStopWords("english"))]);
  const candidates = [...common.keys()].filter((at) => !dull.has(words[at])).slice(0, CANDIDATES);
  const closeness = candidates.map((at) => {
    const cosines = cosinesWith(common[at], common);
    return nearestTo(at, cosines, NEAREST).reduce((sum, other) => sum + cosines[other], 0);
  });
  return candidates[closeness.indexOf(Math.max(...closeness))] ?? 0;
}

export async function wordMapPicture(
  words: string[],
  vectors: number[][],
  choices: RawParams,
): Promise<WordMapPicture> {
  const asked = typeof choices.word === "string" ? choices.word : undefined;
  const found =
    asked === undefined
      ? -1
      : words.includes(asked)
        ? words.indexOf(asked)
        : words.indexOf(asked.toLowerCase());
  const common = vectors.slice(0, MAPPED);
  const chosen = found >= 0 ? found : await exampleWord(words, common);
  const cosines = cosinesWith(vectors[chosen], vectors);
  const near = nearestTo(chosen, cosines, NEAREST);
  // The plane ignores the chosen word, so that the map holds still while the user explores it.
  const place = await planeOf(common);
  return {
    kind: "wordMap",
    words: [...new Set([chosen, ...near, ...common.keys()])].map((at) => {
      const [x, y] = place(vectors[at]);
      const role = at === chosen ? "chosen" : near.includes(at) ? "near" : "other";
      return { word: words[at], label: tokenLabel(words[at]), x, y, similarity: cosines[at], role };
    }),
    unknown: found < 0 ? asked : undefined,
    vocabularySize: words.length,
    vectorSize: vectors[0].length,
  };
}
