import { POWERS_OF_TEN } from "../../powers-of-ten";

/** Sums below are off by less than a hundredth of this. A closer decision is left to the caller. */
const DOUBT = 1e-5;

const double = new Float64Array(1);
const words = new Int32Array(double.buffer);

/** A decimal of 17 digits, of which the last ones may be zeros: `upper` × 10^8 + `lower`, over 10^`places`. */
export const digits = { upper: 0, lower: 0, places: 0 };

/** The first 26 bits. */
function highHalf(value: number): number {
  const spread = value * 134_217_729;
  return spread - (spread - value);
}

/**
 * What rounding took from `product`, which is `a` × `b`.
 * Dekker (1971), "A Floating-Point Technique for Extending the Available Precision".
 */
function productError(a: number, b: number, product: number): number {
  const aHigh = highHalf(a);
  const bHigh = highHalf(b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** Half of the gap between doubles, by their stored exponent. */
const HALF_GAPS = Float64Array.from({ length: 2048 }, (_, exponent) => 2 ** (exponent - 1076));

/**
 * Sets `digits` to the shortest decimal that reads back as `size`, and of those the nearest: what ECMA-262's
 * Number::toString writes, at several times its speed. `size` must be from 10^-6 up to 10^15.
 * Gives false in the few cases that are too close to call.
 */
export function findShortest(size: number): boolean {
  // An argument would be boxed unless the function is inlined, and the search is too long for that.
  double[0] = size;
  return search();
}

function search(): boolean {
  const size = double[0];
  const exponent = words[1] >> 20;
  const isPowerOfTwo = ((words[1] << 12) | words[0]) === 0;
  // 1233 / 4096 is log10(2).
  let places = Math.min(22, 16 - (((exponent - 1023) * 1233) >> 12));
  if (size * POWERS_OF_TEN[places] >= 1e17) places--;
  const scaled = size * POWERS_OF_TEN[places];
  let upper = Math.floor(scaled * 1e-8);
  const rest = scaled - upper * 1e8 + productError(size, POWERS_OF_TEN[places], scaled);
  // Every decimal within this reach reads back as `size`. It is from 0.55 to 11.1, so at most one has 15 digits.
  const reach = HALF_GAPS[exponent] * POWERS_OF_TEN[places];
  let lower = 100 * Math.floor(rest * 0.01 + 0.5);
  let distance = Math.abs(lower - rest);
  // Below a power of two, the gap is half as wide.
  if (isPowerOfTwo && distance > 0) return false;
  if (distance > reach + DOUBT) {
    lower = 10 * Math.floor(rest * 0.1 + 0.5);
    distance = Math.abs(lower - rest);
    if (distance > reach + DOUBT) {
      lower = Math.floor(rest + 0.5);
      distance = Math.abs(lower - rest);
      if (distance > 0.5 - DOUBT) return false;
    } else if (distance > 5 - DOUBT) return false;
  }
  if (distance > reach - DOUBT) return false;
  if (lower < 0 || lower >= 1e8) {
    upper += lower < 0 ? -1 : 1;
    lower += lower < 0 ? 1e8 : -1e8;
  }
  digits.upper = upper | 0;
  digits.lower = lower | 0;
  digits.places = places;
  return upper >= 1e8 && upper < 1e9;
}
