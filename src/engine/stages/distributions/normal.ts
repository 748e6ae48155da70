const density = (z: number): number => Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);

/** The series is accurate up to here, and the continued fraction beyond. */
const TAIL_START = 2.5;
/** Up to `TAIL_START`, the series reaches full precision before the power 70. */
const HIGHEST_POWER = 101;

/**
 * The integral of the normal density from 0 to z, by its series.
 * Abramowitz and Stegun (1964), "Handbook of Mathematical Functions", 26.2.11.
 */
function centralArea(z: number): number {
  let sum = z;
  for (let odd = 3, term = z; odd <= HIGHEST_POWER && Math.abs(term) > 1e-17 * Math.abs(sum); odd += 2)
    sum += term *= (z * z) / odd;
  return sum * density(z);
}

/**
 * The upper tail probability of a large z, by Laplace's continued fraction.
 * Abramowitz and Stegun (1964), "Handbook of Mathematical Functions", 26.2.14.
 */
function tailArea(z: number): number {
  let fraction = z;
  for (let depth = 80; depth > 0; depth--) fraction = z + depth / fraction;
  return density(z) / fraction;
}

/** The cumulative distribution function (CDF) of the standard normal distribution. */
export function normalCdf(z: number): number {
  if (Math.abs(z) < TAIL_START) return 0.5 + centralArea(z);
  return z < 0 ? tailArea(-z) : 1 - tailArea(z);
}

/** The inverse of `normalCdf`, for a probability strictly between 0 and 1. */
export function normalQuantile(probability: number): number {
  if (probability === 0.5) return 0;
  const tail = Math.min(probability, 1 - probability);
  // Abramowitz and Stegun's 26.2.22 gives two digits, and each of Halley's steps triples them.
  const t = Math.sqrt(-2 * Math.log(tail));
  let z = t - (2.30753 + 0.27061 * t) / (1 + 0.99229 * t + 0.04481 * t * t);
  for (let round = 0; round < 3; round++) {
    const step = (z < TAIL_START ? 0.5 - tail - centralArea(z) : tailArea(z) - tail) / density(z);
    z += step / (1 - (z * step) / 2);
    if (Math.abs(step) < 1e-6 * Math.abs(z)) break;
  }
  return probability < 0.5 ? -z : z;
}
