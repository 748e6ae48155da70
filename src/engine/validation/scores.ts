import { accuracy, commonestClass, confusionMatrix, meanLabel, regressionScores } from "../models/scores";
import type { ScoreName } from "../notebook/schema";
import { fTail } from "../stages/selection/tails";

export type Scores = Partial<Record<ScoreName, number>>;

export const meanOf = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

/** With n − 1. */
export function varianceOf(values: readonly number[]): number {
  const mean = meanOf(values);
  return values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (values.length - 1);
}

export function guessOf(labels: Float64Array, classCount: number): number {
  return classCount > 0 ? commonestClass(labels) : meanLabel(labels);
}

/** Balanced accuracy is the mean recall of the classes that occur. */
export function scoresOf(actual: Float64Array, predicted: Float64Array, classCount: number): Scores {
  if (classCount === 0) {
    const { r2, rootMeanSquaredError, meanAbsoluteError } = regressionScores(actual, predicted);
    return { r2, rmse: rootMeanSquaredError, mae: meanAbsoluteError };
  }
  const recalls = confusionMatrix(actual, predicted, classCount)
    .map((counts, label) => counts[label] / counts.reduce((sum, count) => sum + count))
    .filter(Number.isFinite);
  return { accuracy: accuracy(actual, predicted), balancedAccuracy: meanOf(recalls) };
}

export type Verdict = "better" | "worse" | "noise" | "same";

const SIGNIFICANCE = 0.05;
/** Rounding, and the tolerance of an iterative fit, make smaller differences than this share of a score. */
const NEGLIGIBLE = 1e-6;

/**
 * A t-test of the differences fold by fold. Folds share training rows, so the variance is widened by
 * `heldOutRatio`, the held-out rows for each training row: Nadeau and Bengio, "Inference for the
 * generalization error" (2003).
 */
export function verdictOf(
  scores: readonly number[],
  baseline: readonly number[],
  name: ScoreName,
  heldOutRatio: number,
): Verdict {
  const sign = name === "rmse" || name === "mae" ? -1 : 1;
  const gains = scores.map((score, fold) => sign * (score - baseline[fold]));
  if (gains.every((gain, fold) => Math.abs(gain) <= NEGLIGIBLE * Math.abs(baseline[fold]))) return "same";
  const gain = meanOf(gains);
  const squaredT = gain ** 2 / (varianceOf(gains) * (1 / gains.length + heldOutRatio));
  const isClear =
    squaredT === Infinity || (squaredT > 0 && fTail(squaredT, 1, gains.length - 1) < SIGNIFICANCE);
  return !isClear ? "noise" : gain > 0 ? "better" : "worse";
}
