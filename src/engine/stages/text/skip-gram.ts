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

/**
 * Words are the nodes 0 to n − 1, and the root is the last. `branches` says which child of its parent a node
 * is.
 * Huffman (1952), "A Method for the Construction of Minimum-Redundancy Codes".
 */
export function huffmanTree(counts: readonly number[]): { parents: Int32Array; branches: Uint8Array } {
  const weights = new Float64Array(2 * counts.length - 1).fill(Infinity);
  weights.set(counts);
  const [parents, branches] = [new Int32Array(weights.length).fill(-1), new Uint8Array(weights.length)];
  let [leaf, inner] = [counts.length - 1, counts.length];
  for (let node = counts.length; node < weights.length; node++) {
    let weight = 0;
    for (const branch of [0, 1]) {
      const lightest = leaf >= 0 && weights[leaf] < weights[inner] ? leaf-- : inner++;
      [parents[lightest], branches[lightest]] = [node, branch];
      weight += weights[lightest];
    }
    weights[node] = weight;
  }
  return { parents, branches };
}

/** As in Spark, the sigmoid is read from a table. This one has so many steps for each unit of score. */
const SIGMOID_STEPS = 256;
const SIGMOID = Float64Array.from(
  { length: 2 * SATURATED * SIGMOID_STEPS + 1 },
  (_, at) => 1 / (1 + Math.exp(SATURATED - (at + 0.5) / SIGMOID_STEPS)),
);

/**
 * The vectors of the words and of the tree's inner nodes. Each is padded with zeros to a multiple of four,
 * so that four numbers of a word stay in registers while a whole path is walked.
 */
class Network {
  readonly stride: number;
  readonly vectors: Float64Array;
  private readonly innerVectors: Float64Array;
  private readonly tree: ReturnType<typeof huffmanTree>;
  private readonly wordCount: number;
  /** The path being learned: where each inner node's vector starts, and 1 where it takes the first branch. */
  private readonly path: Int32Array;
  private readonly targets: Uint8Array;
  private depth = 0;
  private readonly gradients: Float64Array;

  constructor(counts: readonly number[], size: number) {
    this.wordCount = counts.length;
    this.stride = 4 * Math.ceil(size / 4);
    this.vectors = new Float64Array(counts.length * this.stride);
    this.innerVectors = new Float64Array(this.vectors.length);
    this.tree = huffmanTree(counts);
    this.path = new Int32Array(counts.length);
    this.targets = new Uint8Array(counts.length);
    this.gradients = new Float64Array(counts.length);
  }

  setTarget(word: number): void {
    const { parents, branches } = this.tree;
    this.depth = 0;
    for (let node = word; parents[node] >= 0; node = parents[node]) {
      this.path[this.depth] = (parents[node] - this.wordCount) * this.stride;
      this.targets[this.depth++] = 1 - branches[node];
    }
  }

  /** Moves a context word's vector so that it better predicts each branch on the path. */
  learn(contextWord: number, step: number): void {
    const { vectors, innerVectors, path, targets, gradients, depth, stride } = this;
    const own = contextWord * stride;
    for (let level = 0; level < depth; level++) {
      let score = 0;
      for (let at = own, inner = path[level]; at < own + stride; at += 4, inner += 4) {
        score +=
          vectors[at] * innerVectors[inner] +
          vectors[at + 1] * innerVectors[inner + 1] +
          (vectors[at + 2] * innerVectors[inner + 2] + vectors[at + 3] * innerVectors[inner + 3]);
      }
      gradients[level] =
        Math.abs(score) < SATURATED
          ? (targets[level] - SIGMOID[((score + SATURATED) * SIGMOID_STEPS) | 0]) * step
          : 0;
    }
    for (let slot = 0; slot < stride; slot += 4) {
      const at = own + slot;
      const a = vectors[at],
        b = vectors[at + 1],
        c = vectors[at + 2],
        d = vectors[at + 3];
      let newA = a,
        newB = b,
        newC = c,
        newD = d;
      for (let level = 0; level < depth; level++) {
        const inner = path[level] + slot;
        const gradient = gradients[level];
        const innerA = innerVectors[inner],
          innerB = innerVectors[inner + 1],
          innerC = innerVectors[inner + 2],
          innerD = innerVectors[inner + 3];
        newA += gradient * innerA;
        newB += gradient * innerB;
        newC += gradient * innerC;
        newD += gradient * innerD;
        innerVectors[inner] = innerA + gradient * a;
        innerVectors[inner + 1] = innerB + gradient * b;
        innerVectors[inner + 2] = innerC + gradient * c;
        innerVectors[inner + 3] = innerD + gradient * d;
      }
      vectors[at] = newA;
      vectors[at + 1] = newB;
      vectors[at + 2] = newC;
      vectors[at + 3] = newD;
    }
  }
}

/**
 * Skip-gram with hierarchical softmax. Gives `vectorSize` numbers for each word, word after word.
 * Mikolov and others (2013), "Distributed Representations of Words and Phrases and their Compositionality".
 */
export async function trainSkipGram(
  { words, ends, counts }: Corpus,
  training: Training,
  task: Task,
): Promise<Float32Array> {
  const { vectorSize: size, windowSize, stepSize, maxIter } = training;
  let draws = scramble(training.seed + 0x9e3779b9);
  const random = (): number => scramble(draws++) / 2 ** 32;
  const network = new Network(counts, size);
  const placeOf = (at: number): number => Math.floor(at / size) * network.stride + (at % size);
  for (let at = 0; at < counts.length * size; at++) network.vectors[placeOf(at)] = (random() - 0.5) / size;

  let products = 0;
  for (let pass = 0; pass < maxIter; pass++) {
    let [step, lastChange, start] = [stepSize, 0, 0];
    for (const end of ends) {
      const done = (pass * words.length + start) / (maxIter * words.length + 1);
      if (start - lastChange > WORDS_PER_STEP_CHANGE)
        [step, lastChange] = [stepSize * Math.max(1 - done, 1e-4), start];
      for (let centre = start; centre < end; centre++) {
        const radius = 1 + Math.floor(random() * windowSize);
        const [first, last] = [Math.max(start, centre - radius), Math.min(end - 1, centre + radius)];
        network.setTarget(words[centre]);
        for (let other = first; other <= last; other++)
          if (other !== centre) network.learn(words[other], step);
        products += (last - first + 1) * size;
        if (products < PRODUCTS_PER_CHECKPOINT) continue;
        products = 0;
        await task.checkpoint(done);
      }
      start = end;
    }
  }
  return new Float32Array(counts.length * size).map((_, at) => network.vectors[placeOf(at)]);
}
