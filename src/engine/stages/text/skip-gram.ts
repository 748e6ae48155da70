import { scramble } from "../../scramble";
import type { Task } from "../../task";

export interface Corpus {
  /** Positions in the vocabulary, sentence after sentence. */
  words: Int32Array;
  /** Where each sentence ends in `words`. */
  ends: Uint32Array;
  /** How often each word occurs, descending. */
  counts: readonly number[];
}

export interface Training {
  vectorSize: number;
  windowSize: number;
  stepSize: number;
  maxIter: number;
  seed: number;
}

/** Past this score the sigmoid is flat, and the update is skipped. */
const SATURATED = 6;
/** As in Spark, each pass starts at the full step, which shrinks after every so many words. */
const WORDS_PER_STEP_CHANGE = 10_000;
const PRODUCTS_PER_CHECKPOINT = 200_000;

/** Words are the nodes 0 to n − 1, and the root is the last. `turns` says which child of its parent a node is. */
export function huffmanTree(counts: readonly number[]): { parents: Int32Array; turns: Uint8Array } {
  const weights = new Float64Array(2 * counts.length - 1).fill(Infinity);
  weights.set(counts);
  const [parents, turns] = [new Int32Array(weights.length).fill(-1), new Uint8Array(weights.length)];
  let [leaf, inner] = [counts.length - 1, counts.length];
  for (let node = counts.length; node < weights.length; node++) {
    let weight = 0;
    for (const turn of [0, 1]) {
      const lightest = leaf >= 0 && weights[leaf] < weights[inner] ? leaf-- : inner++;
      [parents[lightest], turns[lightest]] = [node, turn];
      weight += weights[lightest];
    }
    weights[node] = weight;
  }
  return { parents, turns };
}

/** Skip-gram with hierarchical softmax. Gives `vectorSize` numbers for each word, word after word. */
export async function trainSkipGram(
  { words, ends, counts }: Corpus,
  training: Training,
  task: Task,
): Promise<Float32Array> {
  const { vectorSize: size, windowSize, stepSize, maxIter } = training;
  let draws = scramble(training.seed + 0x9e3779b9);
  const random = (): number => scramble(draws++) / 2 ** 32;
  const { parents, turns } = huffmanTree(counts);
  const vectors = new Float32Array(counts.length * size).map(() => (random() - 0.5) / size);
  const forks = new Float32Array(counts.length * size);
  const change = new Float32Array(size);

  /** Moves a neighbour's vector so that it better predicts each turn on the way to `word`. */
  const learn = (word: number, neighbour: number, step: number): void => {
    const own = neighbour * size;
    for (let node = word; parents[node] >= 0; node = parents[node]) {
      const fork = (parents[node] - counts.length) * size;
      let score = 0;
      for (let at = 0; at < size; at++) score += vectors[own + at] * forks[fork + at];
      if (Math.abs(score) >= SATURATED) continue;
      const gradient = (1 - turns[node] - 1 / (1 + Math.exp(-score))) * step;
      for (let at = 0; at < size; at++) {
        const weight = forks[fork + at];
        change[at] += gradient * weight;
        forks[fork + at] = weight + gradient * vectors[own + at];
      }
    }
    for (let at = 0; at < size; at++) {
      vectors[own + at] += change[at];
      change[at] = 0;
    }
  };

  let products = 0;
  for (let pass = 0; pass < maxIter; pass++) {
    let [step, lastChange, start] = [stepSize, 0, 0];
    for (const end of ends) {
      const done = (pass * words.length + start) / (maxIter * words.length + 1);
      if (start - lastChange > WORDS_PER_STEP_CHANGE)
        [step, lastChange] = [stepSize * Math.max(1 - done, 1e-4), start];
      for (let centre = start; centre < end; centre++) {
        const reach = 1 + Math.floor(random() * windowSize);
        const [first, last] = [Math.max(start, centre - reach), Math.min(end - 1, centre + reach)];
        for (let other = first; other <= last; other++)
          if (other !== centre) learn(words[centre], words[other], step);
        products += (last - first + 1) * size;
        if (products < PRODUCTS_PER_CHECKPOINT) continue;
        products = 0;
        await task.checkpoint(done);
      }
      start = end;
    }
  }
  return vectors;
}
