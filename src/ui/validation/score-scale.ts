import type { ScoreName } from "../../engine/notebook/schema";
import type { ValidationDigest } from "../../engine/validation/digest";
import { formatFixed, formatNumber } from "../../engine/wording";

export const SCORE_LABELS: Record<ScoreName, string> = {
  accuracy: "Accuracy",
  balancedAccuracy: "Balanced accuracy",
  r2: "R²",
  rmse: "Root mean squared error",
  mae: "Mean absolute error",
};

export const isError = (score: ScoreName): boolean => score === "rmse" || score === "mae";

export function formatScore(value: number, score: ScoreName): string {
  if (isError(score) || Math.abs(value) >= 10) return formatNumber(value, 3);
  return score === "r2" ? formatFixed(value, 3) : `${formatFixed(100 * value, 1)}%`;
}

/** The one axis of every row and model. */
export interface ScoreScale {
  ends: [number, number];
  /** From 0 to 1. A value off the axis is put at its end. */
  place(value: number): number;
  holds(value: number): boolean;
}

/** A model can be worse than the guess without limit, and such a fold would squeeze all others into one dot. */
export function scaleOf({ variants, guess, score }: ValidationDigest): ScoreScale {
  const all = [...guess.folds, ...variants.flatMap(({ scores }) => scores.flatMap(({ folds }) => folds))];
  const floor = score === "r2" ? Math.max(-1, Math.min(0, ...guess.folds) - 0.5) : 0;
  const ceiling = isError(score) ? 1.5 * Math.max(...guess.folds) : 1;
  const [least, most] = [Math.max(floor, Math.min(...all)), Math.min(ceiling, Math.max(...all))];
  const step = isError(score) ? 10 ** Math.floor(Math.log10(most || 1)) / 2 : 0.1;
  const low = Math.floor(least / step) * step;
  const high = Math.max(low + step, Math.ceil(most / step) * step);
  return {
    ends: [low, high],
    place: (value) => Math.min(1, Math.max(0, (value - low) / (high - low))),
    holds: (value) => value >= low - 1e-9 && value <= high + 1e-9,
  };
}

export function formatEnd(value: number, score: ScoreName): string {
  return isError(score) || score === "r2"
    ? formatNumber(Number(value.toPrecision(6)))
    : `${Math.round(100 * value)}%`;
}
