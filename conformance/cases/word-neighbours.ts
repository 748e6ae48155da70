import { cosinesWith, nearestTo } from "../../src/engine/stages/text/word2vec.picture";
import { fitPipeline } from "../../src/engine/pipeline/pipeline";
import type { RawParams } from "../../src/engine/problems";
import { unwatchedTask } from "../../src/engine/task";
import { tableOf } from "../../src/engine/testing/tables";
import type { Case, Probe } from "../case";
import { seeded } from "../tables";

const TOPICS = [..."abcdef"];
const WORDS_PER_TOPIC = 12;
const NEAREST = 5;
const SEEDS = [1, 2, 3];
/** Seeds differ by a few points among themselves, on either side. */
const SLACK = 0.05;

const words = TOPICS.flatMap((topic) => Array.from({ length: WORDS_PER_TOPIC }, (_, at) => topic + at));

/** A synthetic corpus. A word's first letter is its topic, and `noise` is the share drawn from any topic. */
function plantedRows(count: number, noise: number): string[][] {
  const random = seeded(11);
  const draw = (range: number): number => Math.floor(random() * range);
  return Array.from({ length: count }, (_, row) =>
    Array.from({ length: 10 }, () =>
      random() < noise ? words[draw(words.length)] : TOPICS[row % TOPICS.length] + draw(WORDS_PER_TOPIC),
    ),
  );
}

/** The share of neighbours that are of their word's own topic. By chance it is 11 in 71. */
function precision(runs: Record<string, string>[]): number {
  const hits = runs.flatMap((run) =>
    words.flatMap((word) => run[word].split(" ").filter((near) => near[0] === word[0])),
  );
  return hits.length / (runs.length * words.length * NEAREST);
}

async function ourNeighbours(rows: string[][], params: RawParams): Promise<Record<string, string>> {
  const { runs } = await fitPipeline(
    tableOf({ words: rows }),
    [{ kind: "stage", id: "s1", stage: "Word2Vec", params }],
    unwatchedTask,
  );
  const model = runs[0].fitted as { words: string[]; vectors: number[][] };
  return Object.fromEntries(
    model.words.map((word, at) => {
      const near = nearestTo(at, cosinesWith(model.vectors[at], model.vectors), NEAREST);
      return [word, near.map((other) => model.words[other]).join(" ")];
    }),
  );
}

function probe(name: string, rows: string[][], settings: RawParams): Probe {
  const params = { inputCol: "words", outputCol: "out", ...settings };
  return {
    name: `Word2Vec finds planted topics as well as Spark ${name}`,
    python: "nearest_words",
    input: { rows, params, words, seeds: SEEDS, count: NEAREST },
    async judge(answer) {
      const theirs = precision(answer as Record<string, string>[]);
      const ours = precision(
        await Promise.all(SEEDS.map((seed) => ourNeighbours(rows, { ...params, seed }))),
      );
      if (theirs < 0.4) return `Spark itself scores only ${theirs}, so the corpus proves nothing`;
      return ours >= theirs - SLACK
        ? undefined
        : `${ours} of our neighbours share the topic, against Spark's ${theirs}`;
    },
  };
}

export const cases: Case[] = [];

export const probes: Probe[] = [
  probe("with its defaults", plantedRows(1200, 0.3), {}),
  probe("in noisy text", plantedRows(600, 0.6), {
    vectorSize: 16,
    maxIter: 5,
    windowSize: 3,
    maxSentenceLength: 8,
  }),
];
