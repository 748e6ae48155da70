import { notConverged } from "../../problems";

const CONVERGED = 1e-15;
const TINY = 1e-300;
/** The terms needed grow with the square root of the degrees of freedom. These suffice for 10¹⁰. */
const MOST_TERMS = 1e6;

function assertWithinCap(term: number): void {
  if (term > MOST_TERMS) throw notConverged("A p-value", MOST_TERMS, "Use fewer rows or categories.");
}

/**
 * ln Γ(x) by Stirling's series, after raising x to where five terms give full precision.
 * Abramowitz and Stegun (1964), "Handbook of Mathematical Functions", 6.1.40.
 */
function logGamma(x: number): number {
  if (x < 20) return logGamma(x + 1) - Math.log(x);
  const square = x * x;
  const series =
    (1 / 12 - (1 / 360 - (1 / 1260 - (1 / 1680 - 1 / 1188 / square) / square) / square) / square) / x;
  return (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + series;
}

/**
 * b₀ + a₁ / (b₁ + a₂ / (b₂ + …)) by the modified Lentz method.
 * Lentz (1976), "Generating Bessel functions in Mie scattering calculations using continued fractions".
 * Thompson and Barnett (1986), "Coulomb and Bessel Functions of Complex Arguments and Order".
 */
function continuedFraction(a: (term: number) => number, b: (term: number) => number): number {
  let value = b(0) || TINY;
  let numeratorRatio = value;
  let denominatorRatio = 0;
  for (let term = 1, change = 0; Math.abs(change - 1) > CONVERGED; term++) {
    assertWithinCap(term);
    denominatorRatio = 1 / (b(term) + a(term) * denominatorRatio || TINY);
    numeratorRatio = b(term) + a(term) / numeratorRatio || TINY;
    change = numeratorRatio * denominatorRatio;
    value *= change;
  }
  return value;
}

/**
 * The probability that a χ² variable exceeds `statistic`: the regularized upper incomplete gamma function.
 * Abramowitz and Stegun (1964), "Handbook of Mathematical Functions", 6.5.29 and 6.5.31.
 */
export function chiSquaredTail(statistic: number, degreesOfFreedom: number): number {
  if (statistic <= 0) return 1;
  const [shape, x] = [degreesOfFreedom / 2, statistic / 2];
  const prefactor = Math.exp(shape * Math.log(x) - x - logGamma(shape));
  if (x >= shape + 1)
    return (
      prefactor /
      continuedFraction(
        (n) => n * (shape - n),
        (n) => x + 2 * n + 1 - shape,
      )
    );
  let sum = 0;
  for (let n = 1, term = 1 / shape; term > sum * CONVERGED; term *= x / (shape + n++)) {
    assertWithinCap(n);
    sum += term;
  }
  return 1 - prefactor * sum;
}

/**
 * Iₓ(a, b). `complement` is 1 − x, which the caller knows more exactly.
 * Abramowitz and Stegun (1964), "Handbook of Mathematical Functions", 26.5.8.
 */
function regularizedIncompleteBeta(x: number, complement: number, a: number, b: number): number {
  const prefactor = Math.exp(
    a * Math.log(x) + b * Math.log(complement) + logGamma(a + b) - logGamma(a) - logGamma(b),
  );
  const numerator = (term: number): number => {
    const m = Math.floor(term / 2);
    return (x * (term % 2 === 0 ? m * (b - m) : -(a + m) * (a + b + m))) / ((a + term - 1) * (a + term));
  };
  return prefactor / a / continuedFraction(numerator, () => 1);
}

/** The probability that an F variable with these degrees of freedom exceeds `statistic`. */
export function fTail(statistic: number, numeratorDf: number, denominatorDf: number): number {
  if (statistic === Infinity) return 0;
  const total = denominatorDf + numeratorDf * statistic;
  const [x, complement, a, b] = [
    denominatorDf / total,
    (numeratorDf * statistic) / total,
    denominatorDf / 2,
    numeratorDf / 2,
  ];
  return x < (a + 1) / (a + b + 2)
    ? regularizedIncompleteBeta(x, complement, a, b)
    : 1 - regularizedIncompleteBeta(complement, x, b, a);
}
