import { mixBlock, scramble, withBlock } from "../../scramble";
import type { VectorColumn } from "../../table/column";
import { listOf } from "../../wording";
import { param } from "../core/params";
import { tokenLabel } from "./tokens";

const SPARK_SEED = 42;
const DEFAULT_FEATURES = 2 ** 18;
const encoder = new TextEncoder();

/**
 * MurmurHash3 (x86, 32 bits) of the text's UTF-8, as a signed number.
 * Appleby (2011), MurmurHash3, https://github.com/aappleby/smhasher
 */
export function murmur3(text: string, seed = SPARK_SEED): number {
  const bytes = encoder.encode(text);
  let [hash, block] = [seed, 0];
  for (let at = 0; at < bytes.length; at++) {
    block |= bytes[at] << (8 * (at % 4));
    if (at % 4 < 3) continue;
    hash = withBlock(hash, block);
    block = 0;
  }
  return scramble(hash ^ mixBlock(block) ^ bytes.length) | 0;
}

export const numFeaturesParam = param.number({
  label: "Slots",
  help: "The length of the vector, best a power of two. With fewer slots, more terms share one. Spark's default is 262,144.",
  default: DEFAULT_FEATURES,
  min: 1,
  max: 2 ** 31 - 1,
  integer: true,
});

export function slotFormula({ numFeatures }: { numFeatures: number }): string {
  return String.raw`\begin{gathered}\text{slot} = \text{hash}(\text{term}) \\ \bmod ${numFeatures}\end{gathered}`;
}

/** Few enough slots to show some collisions, and enough to keep most terms apart. */
export function suggestedSlotCount(termCount: number): number {
  return Math.min(DEFAULT_FEATURES, 2 ** Math.ceil(Math.log2(4 * Math.max(4, termCount))));
}

/** Keyed by the naming function, which later stages such as IDF hand on with the slots. */
const knownSlots = new WeakMap<object, HashedSlots>();

/**
 * Hashes terms to slots, and remembers which went where, which Spark does not.
 * Weinberger and others (2009), "Feature Hashing for Large Scale Multitask Learning".
 */
export class HashedSlots {
  readonly terms = new Map<number, string[]>();
  readonly size: number;

  constructor(size: number) {
    this.size = size;
    knownSlots.set(this.nameOfSlot, this);
  }

  /** Call once for each distinct term. */
  add(term: string): number {
    const slot = ((murmur3(term) % this.size) + this.size) % this.size;
    if (!this.terms.get(slot)?.push(term)) this.terms.set(slot, [term]);
    return slot;
  }

  readonly nameOfSlot = (slot: number): string | undefined => {
    const terms = this.terms.get(slot);
    if (!terms) return undefined;
    return (
      terms.slice(0, 3).map(tokenLabel).join(" + ") + (terms.length > 3 ? ` + ${terms.length - 3} more` : "")
    );
  };

  /** Why terms land in this slot, for an explanation. */
  describe(slot: number): string {
    const terms = this.terms.get(slot) ?? [];
    if (terms.length === 0) return `nothing hashes to slot ${slot}`;
    const hashes = terms
      .slice(0, 3)
      .map((term) => `hash(${tokenLabel(term)}) = ${murmur3(term)}`.replace("= -", "= −"));
    return `${listOf(hashes, 3, terms.length)}, which mod ${this.size} ${terms.length > 1 ? "collide in" : "is"} slot ${slot}`;
  }
}

export function hashedSlotsOf({ nameOfSlot }: VectorColumn): HashedSlots | undefined {
  return nameOfSlot && knownSlots.get(nameOfSlot);
}
