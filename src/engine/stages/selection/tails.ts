import { notConverged } from "../../problems";

const CONVERGED = 1e-15;
const TINY = 1e-300;
/** The terms needed grow with the square root of the degrees of freedom. These suffice for 10¹⁰. */
const MOST_TERMS = 1e6;

function assertWithinCap(term: number): void {
  if (term > MOST_TERMS) throw notConverged("A p-value", MOST_TERMS, "Use fewer rows or categories.");
}

/** Stirling's series, after stepping up to where its first terms give full precision. */
function logGamma(x: number): number {
  if (x < 20) return logGamma(x + 1) - Math.log(x);
  const square = x * x;
  const series =
    (1 / 12 - (1 / 360 - (1 / 1260 - (1 / 1680 - 1 / 1188 / square) / square) / square) / square) / x;
  return (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + series;
}

/** b₀ + a₁ / (b₁ + a₂ / (b₂ + …)) by Lentz's method. */
function continuedFraction(a: (term: number) => number, b: (term: number) => number): number {
  let value = b(0) || TINY;
  let upper = value;
  let lower = 0;
  for (let term = 1, change = 0; Math.abs(change - 1) > CONVERGED; term++) {
    assertWithinCap(term);
    lower = 1 / (b(term) + a(term) * lower || TINY);
    upper = b(term) + a(term) / upper || TINY;
    change = upper * lower;
    value *= change;
  }
  return value;
}

/** The chance that a χ² variable exceeds `statistic`: the upper regularized gamma function. */
export function chiSquaredTail(statistic: number, freedom: number): number {
  if (statistic <= 0) return 1;
  const [shape, x] = [freedom / 2, statistic / 2];
  const front = Math.exp(shape * Math.log(x) - x - logGamma(shape));
  if (x >= shape + 1)
    return (
      front /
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
  return 1 - front * sum;
}

/** The regularized beta function. `rest` is 1 − x, which the caller knows more exactly. */
function betaShare(x: number, rest: number, a: number, b: number): number {
  const front = Math.exp(a * Math.log(x) + b * Math.log(rest) + logGamma(a + b) - logGamma(a) - logGamma(b));
  const numerator = (term: number): number => {
    const m = Math.floor(term / 2);
    return (x * (term % 2 === 0 ? m * (b - m) : -(a + m) * (a + b + m))) / ((a + term - 1) * (a + term));
  };
  return front / a / continuedFraction(numerator, () => 1);
}

/** The chance that an F variable exceeds `statistic`. */
export function fTail(statistic: number, between: number, within: number): number {
  if (statistic === Infinity) return 0;
  const total = within + between * statistic;
  const [x, rest, a, b] = [within / total, (between * statistic) / total, within / 2, between / 2];
  return x < (a + 1) / (a + b + 2) ? betaShare(x, rest, a, b) : 1 - betaShare(rest, x, b, a);
}
