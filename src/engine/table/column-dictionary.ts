import { inBlocks } from "../batches";
import type { TextList } from "./text-list";
import { type TextSpans, Utf8Dictionary } from "./utf8-dictionary";
import { hashOf, type Utf8Pool } from "./utf8-pool";
import { pick } from "./pick";

/** So many texts, nearly all new, are names or ids. */
const TELLING_COUNT = 2 ** 15;

const MULTIPLIERS = [0x2545f491, 0x1b873593, 0x27d4eb2f];

/** Two sets of bits, for hashes that were seen and seen again. Unlike a hash table, they fit in the processor's cache. */
class Sieve {
  private readonly marks: Int32Array;
  private readonly shift: number;
  private readonly multiplier: number;

  constructor(count: number, multiplier: number) {
    this.shift = 32 - Math.min(28, Math.ceil(Math.log2(4 * count + 1024)));
    this.marks = new Int32Array(2 ** (28 - this.shift));
    this.multiplier = multiplier;
  }

  mark(hashes: Int32Array): void {
    const { marks, shift, multiplier } = this;
    for (let at = 0; at < hashes.length; at++) {
      const bit = Math.imul(hashes[at], multiplier) >>> shift;
      const word = (bit >>> 5) << 1;
      const seen = marks[word];
      marks[word + 1] |= seen & (1 << bit);
      marks[word] = seen | (1 << bit);
    }
  }

  /** Lists, from `count` on, the places of the hashes that may have come again. Returns the new count. */
  sift(hashes: Int32Array, firstPlace: number, places: Int32Array, count: number): number {
    const { marks, shift, multiplier } = this;
    let kept = count;
    for (let at = 0; at < hashes.length; at++) {
      const bit = Math.imul(hashes[at], multiplier) >>> shift;
      places[kept] = firstPlace + at;
      kept += (marks[((bit >>> 5) << 1) + 1] >> bit) & 1;
    }
    return kept;
  }
}

/** The places of all hashes that have an equal, and of a few others. Each multiplier gives one round of sifting. */
function mayRepeat(hashes: Int32Array, [multiplier, ...later]: readonly number[]): Int32Array {
  const [sieve, places] = [new Sieve(hashes.length, multiplier), new Int32Array(hashes.length)];
  let count = 0;
  // Many short calls, since an engine compiles a function well only for its next call.
  inBlocks(hashes.length, (start, end) => sieve.mark(hashes.subarray(start, end)));
  inBlocks(hashes.length, (start, end) => {
    count = sieve.sift(hashes.subarray(start, end), start, places, count);
  });
  const found = places.subarray(0, count);
  return later.length === 0 ? found : pick(found, mayRepeat(pick(hashes, found), later));
}

/** The texts that repeat an earlier one, ascending, and the earlier one of each. */
function findRepeats(pool: Utf8Pool): { repeats: number[]; originals: number[] } {
  const [distinct, firsts, repeats, originals] = [
    new Utf8Dictionary(),
    [] as number[],
    [] as number[],
    [] as number[],
  ];
  const candidates = mayRepeat(pool.hashes.subarray(0, pool.length), MULTIPLIERS);
  for (let at = 0; at < candidates.length; at++) {
    const index = candidates[at];
    const code = distinct.codeOfBytes(pool.view, pool.offsets[index], pool.offsets[index + 1]);
    if (code === firsts.length) firsts.push(index);
    else {
      repeats.push(index);
      originals.push(firsts[code]);
    }
  }
  return { repeats, originals };
}

/**
 * The dictionary of a column that is being read. While its texts are nearly all new, it does not look them up,
 * but finds the few repeats together at the end. Its codes are therefore provisional until `finish`.
 */
export class ColumnDictionary extends Utf8Dictionary {
  private state: "looking up" | "appending" | "looking up again" = "looking up";
  private checks = 0;
  private hits = 0;

  override codeOfBytes(source: DataView, start: number, end: number): number {
    if (this.state !== "appending") return super.codeOfBytes(source, start, end);
    return this.pool.append(source, start, end, hashOf(source, start, end, this.skipsMiddle));
  }

  override codeAll(texts: TextSpans, codes: Int32Array, emptyIsMissing = true): void {
    const { source, spans, count } = texts;
    const { pool, skipsMiddle } = this;
    if (this.state === "looking up" && pool.length > TELLING_COUNT && pool.length > 0.7 * this.lookUps)
      this.state = "appending";
    if (this.state === "appending" && count > 0) this.checkOne(source, spans[1], spans[2]);
    if (this.state !== "appending") return super.codeAll(texts, codes, emptyIsMissing);
    for (let at = 0; at < 3 * count; at += 3) {
      const start = spans[at + 1];
      const end = spans[at + 2];
      codes[spans[at]] =
        start === end && emptyIsMissing
          ? -1
          : pool.append(source, start, end, hashOf(source, start, end, skipsMiddle));
    }
  }

  /** The first texts may come again, as ids do in each further month of a table. */
  private checkOne(source: DataView, start: number, end: number): void {
    this.checks++;
    if (end > start && this.find(hashOf(source, start, end, this.skipsMiddle), source, start, end) >= 0)
      this.hits++;
    if (this.hits < 4 + this.checks / 32) return;
    this.state = "looking up again";
    this.grow();
  }

  /** Gives the distinct texts, and makes `codes`, which are all that it gave out, refer to them. */
  finish(codes: Int32Array): TextList {
    const { pool } = this;
    const { repeats, originals } =
      this.state === "looking up" ? { repeats: [], originals: [] } : findRepeats(pool);
    if (repeats.length > 0) {
      const newCodes = new Int32Array(pool.length);
      for (let code = 0, removed = 0; code < newCodes.length; code++)
        newCodes[code] =
          removed < repeats.length && code === repeats[removed]
            ? newCodes[originals[removed++]]
            : code - removed;
      for (let row = 0; row < codes.length; row++) if (codes[row] >= 0) codes[row] = newCodes[codes[row]];
      pool.remove(repeats);
    }
    return pool.texts();
  }
}
