import { normalQuantile, normalCdf } from "./normal";

/** scikit-learn's margin at both ends, which keeps a normal output finite (within ±5.2). */
export const MARGIN = 1e-7;
export const LEAST_SHARE = MARGIN - Number.EPSILON;

/** The cumulative probability of quantile `at` of `count`. scikit-learn calls these quantiles landmarks. */
function shareAt(at: number, count: number): number {
  return at === 0 ? 0 : at === count - 1 ? 1 : at * (1 / (count - 1));
}

/**
 * Evenly spaced quantiles, interpolated. They round as NumPy's do, since that decides which ones tie.
 * Definition 7 of Hyndman and Fan (1996), "Sample Quantiles in Statistical Packages".
 */
export function landmarksOf(sorted: Float64Array, count: number): number[] {
  return Array.from({ length: count }, (_, at) => {
    const place = (sorted.length - 1) * ((shareAt(at, count) * 100) / 100);
    const below = Math.floor(place);
    const [low, high, part] = [sorted[below], sorted[Math.min(below + 1, sorted.length - 1)], place - below];
    return part < 0.5 ? low + (high - low) * part : high - (high - low) * (1 - part);
  });
}

function countBelow(landmarks: readonly number[], value: number, orEqual: boolean): number {
  let [low, high] = [0, landmarks.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (landmarks[middle] < value || (orEqual && landmarks[middle] === value)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The empirical CDF, interpolated between the landmarks. A value that equals several takes their middle. */
export function shareOf(landmarks: readonly number[], value: number, isNormal: boolean): number {
  const count = landmarks.length;
  const [first, last] = [landmarks[0], landmarks[count - 1]];
  if (count === 1 && !isNormal) return 0;
  if (value <= first || (isNormal && value - MARGIN < first)) return 0;
  if (value >= last || (isNormal && value + MARGIN > last)) return 1;
  const next = countBelow(landmarks, value, false);
  const nextShare = shareAt(next, count);
  if (landmarks[next] === value)
    return (nextShare + shareAt(countBelow(landmarks, value, true) - 1, count)) / 2;
  const share = shareAt(next - 1, count);
  return (
    share + ((nextShare - share) * (value - landmarks[next - 1])) / (landmarks[next] - landmarks[next - 1])
  );
}

export function applyQuantiles(landmarks: readonly number[], value: number, isNormal: boolean): number {
  const share = shareOf(landmarks, value, isNormal);
  return isNormal ? normalQuantile(Math.min(1 - LEAST_SHARE, Math.max(LEAST_SHARE, share))) : share;
}

export function invertQuantiles(landmarks: readonly number[], result: number, isNormal: boolean): number {
  if (Number.isNaN(result)) return NaN;
  const [share, margin] = isNormal ? [normalCdf(result), MARGIN] : [result, 0];
  const last = landmarks.length - 1;
  if (share <= margin || last === 0) return landmarks[0];
  if (share >= 1 - margin) return landmarks[last];
  const below = Math.min(last - 1, Math.floor(share * last));
  return landmarks[below] + (landmarks[below + 1] - landmarks[below]) * (share * last - below);
}
