import { notConverged } from "../../problems";

const MULTIPLIER = 0x5deece66dn;
const LIMB = 2 ** 24;
const [MULTIPLIER_HIGH, MULTIPLIER_LOW] = [Number(MULTIPLIER >> 24n), Number(MULTIPLIER) % LIMB];
/** At least half of all draws are accepted, so chance alone never rejects this many in a row. */
const MOST_DRAWS = 1000;

function noDraw(): Error {
  return notConverged("A random draw", MOST_DRAWS, "Choose another seed.");
}

/**
 * The draws of `java.util.Random`, so that a seed means the same here as in Spark.
 * Its linear congruential generator and each method are specified at
 * https://docs.oracle.com/en/java/javase/17/docs/api/java.base/java/util/Random.html
 */
export class JavaRandom {
  // The 48-bit state in two halves, whose products stay exact in doubles.
  private high: number;
  private low: number;
  private spareGaussian: number | undefined;

  constructor(seed: number | bigint) {
    const state = Number(BigInt.asUintN(48, BigInt(seed) ^ MULTIPLIER));
    this.high = Math.floor(state / LIMB);
    this.low = state % LIMB;
  }

  private nextBits(count: number): number {
    const low = this.low * MULTIPLIER_LOW + 11;
    this.high =
      (this.high * MULTIPLIER_LOW + this.low * MULTIPLIER_HIGH + Math.floor(low / LIMB)) & (LIMB - 1);
    this.low = low & (LIMB - 1);
    return Math.floor((this.high * LIMB + this.low) / 2 ** (48 - count));
  }

  /** A whole number from 0 up to `bound`. */
  nextInt(bound: number): number {
    if ((bound & (bound - 1)) === 0) return Math.floor((this.nextBits(31) * bound) / 2 ** 31);
    const fairLimit = 2 ** 31 - (2 ** 31 % bound);
    for (let draws = 0; draws < MOST_DRAWS; draws++) {
      const draw = this.nextBits(31);
      if (draw < fairLimit) return draw % bound;
    }
    throw noDraw();
  }

  nextDouble(): number {
    return (this.nextBits(26) * 2 ** 27 + this.nextBits(27)) / 2 ** 53;
  }

  /**
   * The polar method, which makes two draws at a time.
   * Marsaglia and Bray (1964), "A Convenient Method for Generating Normal Variables".
   */
  nextGaussian(): number {
    const spare = this.spareGaussian;
    this.spareGaussian = undefined;
    if (spare !== undefined) return spare;
    for (let draws = 0; draws < MOST_DRAWS; draws++) {
      const [x, y] = [2 * this.nextDouble() - 1, 2 * this.nextDouble() - 1];
      const radius = x * x + y * y;
      if (radius >= 1 || radius === 0) continue;
      const factor = Math.sqrt((-2 * Math.log(radius)) / radius);
      this.spareGaussian = y * factor;
      return x * factor;
    }
    throw noDraw();
  }
}
