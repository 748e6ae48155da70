type Values = ArrayLike<number>;

export interface RegressionScores {
  /** The rows that have both an actual and a predicted value. With none, the scores are NaN. */
  readonly count: number;
  readonly rootMeanSquaredError: number;
  readonly meanAbsoluteError: number;
  /** With a constant label it is 1 for a perfect prediction and otherwise 0, as in scikit-learn. */
  readonly r2: number;
}

function forEachPair(
  actual: Values,
  predicted: Values,
  visit: (actual: number, predicted: number) => void,
): void {
  for (let row = 0; row < actual.length; row++)
    if (!Number.isNaN(actual[row]) && !Number.isNaN(predicted[row])) visit(actual[row], predicted[row]);
}

export function regressionScores(actual: Values, predicted: Values): RegressionScores {
  let [count, mean, spread, squared, absolute] = [0, 0, 0, 0, 0];
  forEachPair(actual, predicted, (value, prediction) => {
    const step = value - mean;
    mean += step / ++count;
    spread += step * (value - mean);
    squared += (value - prediction) ** 2;
    absolute += Math.abs(value - prediction);
  });
  // An exact fit leaves only rounding error, which is far below the label's spread or in its last digits.
  const roundingError = Math.max(1e-11 * Math.sqrt(spread / count), 8 * Number.EPSILON * Math.abs(mean));
  if (Math.sqrt(squared / count) <= roundingError && roundingError < Infinity) [squared, absolute] = [0, 0];
  return {
    count,
    rootMeanSquaredError: Math.sqrt(squared / count),
    meanAbsoluteError: absolute / count,
    r2: count === 0 ? NaN : spread > 0 ? 1 - squared / spread : Number(squared === 0),
  };
}

/** The share predicted correctly, of the rows that have both values. */
export function accuracy(actual: Values, predicted: Values): number {
  let [count, correct] = [0, 0];
  forEachPair(actual, predicted, (value, prediction) => {
    count++;
    if (value === prediction) correct++;
  });
  return correct / count;
}

/** Counts by actual class, then by predicted class. */
export function confusionMatrix(actual: Values, predicted: Values, classCount: number): number[][] {
  const counts = Array.from({ length: classCount }, () => Array<number>(classCount).fill(0));
  forEachPair(actual, predicted, (value, prediction) => counts[value][prediction]++);
  return counts;
}

/** The best constant guess at a class: the lowest, in a tie. Missing labels are skipped. */
export function commonestClass(labels: Values): number {
  const counts = new Map<number, number>();
  forEachPair(labels, labels, (label) => counts.set(label, (counts.get(label) ?? 0) + 1));
  return [...counts].sort(([a, timesA], [b, timesB]) => timesB - timesA || a - b)[0]?.[0] ?? NaN;
}

/** The best constant guess at a number. Missing labels are skipped. */
export function meanLabel(labels: Values): number {
  let [count, sum] = [0, 0];
  forEachPair(labels, labels, (label) => {
    count++;
    sum += label;
  });
  return sum / count;
}
