import { statisticsOf } from "./statistics";

const knownSkewness = new WeakMap<Float64Array, number>();

function measureSkewness(values: Float64Array): number {
  const { count, mean, std } = statisticsOf(values);
  let [squares, cubes] = [0, 0];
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
