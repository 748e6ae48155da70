import { statisticsOf } from "./statistics";

const knownSkewness = new WeakMap<Float64Array, number>();

function measureSkewness(values: Float64Array): number {
  const { count, mean, std } = statisticsOf(values);
  let squares = 0;
  let cubes = 0;
  for (let row = 0; row < values.length; row++) {
    const score = (values[row] - mean) / std;
    if (Number.isNaN(score)) continue;
    squares += score * score;
    cubes += score * score * score;
  }
  return cubes / count / (squares / count) ** 1.5;
}

/** The Fisher–Pearson coefficient m₃ / m₂^1.5, as Spark's `skewness` gives it. NaN for a constant column. */
export function skewnessOf(values: Float64Array): number {
  if (!knownSkewness.has(values)) knownSkewness.set(values, measureSkewness(values));
  return knownSkewness.get(values)!;
}

/** Pearson's r over the rows where both values are finite. NaN if either does not vary there. */
export function correlation(xs: Float64Array, ys: Float64Array): number {
  // Measured from the first pair, so that a constant column has a variance of exactly 0.
  const first = xs.findIndex((x, row) => Number.isFinite(x + ys[row]));
  if (first < 0) return NaN;
  const firstX = xs[first];
  const firstY = ys[first];
  let count = 0;
  let sumX = 0;
  let sumY = 0;
  for (let row = 0; row < xs.length; row++) {
    if (!Number.isFinite(xs[row] + ys[row])) continue;
    count++;
    sumX += xs[row] - firstX;
    sumY += ys[row] - firstY;
  }
  const meanX = sumX / count;
  const meanY = sumY / count;
  let squaresX = 0;
  let squaresY = 0;
  let products = 0;
  for (let row = 0; row < xs.length; row++) {
    if (!Number.isFinite(xs[row] + ys[row])) continue;
    const x = xs[row] - firstX - meanX;
    const y = ys[row] - firstY - meanY;
    squaresX += x * x;
    squaresY += y * y;
    products += x * y;
  }
  return Math.max(-1, Math.min(1, products / Math.sqrt(squaresX) / Math.sqrt(squaresY)));
}
