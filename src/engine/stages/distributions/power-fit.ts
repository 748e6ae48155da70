import { statisticsOf } from "../../table/statistics";
import { minimize, settleNear } from "./minimize";
import { bend, exponentFor, logOf, type PowerMethod } from "./power-curve";

const SMALLEST_NORMAL = 2 ** -1022;
const SKETCH_BINS = 4096;

interface Sketch {
  points: Float64Array;
  weights: number[];
}

/** The powers whose results stay within the range of a number. For Yeo-Johnson they are SciPy's. */
function searchRange(method: PowerMethod, min: number, max: number): [number, number] {
  if (method === "box-cox") {
    const reach = 690 / Math.max(-Math.log(min), Math.log(max));
    return [-reach, reach];
  }
  const size = 2 * Math.log1p(Math.min(Number.MAX_VALUE, 20 * Math.max(-min, max)));
  const low = Math.log(SMALLEST_NORMAL / Number.EPSILON) / size;
  const high = Math.log(Number.MAX_VALUE * Number.EPSILON) / size;
  if (max < 0) return [2 - high, 2 - low];
  return min < 0 ? [Math.max(2 - high, low), Math.min(2 - low, high)] : [low, high];
}

/**
 * Minus the log-likelihood, for each value, that the results follow a bell curve. With a sketch, its
 * points stand in for the logarithms.
 */
function misfit(method: PowerMethod, logs: Float64Array, lambda: number, sketch?: Sketch): number {
  const { min, max, mean: meanLog } = statisticsOf(logs);
  const isOneCurve = method === "box-cox" || min >= 0 || max <= 0;
  const exponent = exponentFor(method, lambda, min);
  // Measured from the end that grows fastest, results neither overflow nor round to one value.
  const origin = !isOneCurve ? 0 : exponent > 0 ? max : min;
  const points = sketch?.points ?? logs;
  let count = 0,
    mean = 0,
    squares = 0;
  for (let at = 0; at < points.length; at++) {
    const result = bend(points[at] - origin, isOneCurve ? exponent : exponentFor(method, lambda, points[at]));
    const weight = sketch ? sketch.weights[at] : 1;
    const step = (result - mean) * weight;
    mean += step / (count += weight);
    squares += step * (result - mean);
  }
  const cost = Math.log(squares) / 2 + exponent * (origin - meanLog) + (exponent - lambda) * meanLog;
  return Number.isFinite(cost) ? cost : Number.MAX_VALUE;
}

/** Two points for each narrow bin of the values, which have that bin's count, mean and variance. */
function sketchOf(values: Float64Array): Sketch {
  const { min, max } = statisticsOf(values);
  const width = (max - min) / (SKETCH_BINS - 1) || 1;
  const [counts, sums, squares] = [0, 1, 2].map(() => new Float64Array(SKETCH_BINS));
  for (let at = 0; at < values.length; at++) {
    const place = (values[at] - min) / width;
    const bin = place | 0;
    counts[bin]++;
    sums[bin] += place - bin;
    squares[bin] += (place - bin) * (place - bin);
  }
  const [points, weights]: number[][] = [[], []];
  counts.forEach((count, bin) => {
    if (count === 0) return;
    const mean = sums[bin] / count;
    const deviation = Math.sqrt(Math.max(0, squares[bin] / count - mean * mean));
    points.push(min + (bin + mean - deviation) * width, min + (bin + mean + deviation) * width);
    weights.push(count / 2, count / 2);
  });
  return { points: Float64Array.from(points), weights };
}

/** A long column is searched by its sketch. All its values then settle the power, or search again. */
async function likeliestPower(
  method: PowerMethod,
  logs: Float64Array,
  [low, high]: number[],
  pause: () => Promise<void>,
): Promise<number> {
  const costBy = (sketch?: Sketch) => (lambda: number) =>
    pause().then(() => misfit(method, logs, lambda, sketch));
  const guess = logs.length > 8 * SKETCH_BINS ? await minimize(costBy(sketchOf(logs)), low, high) : NaN;
  return (await settleNear(costBy(), guess, low, high)) ?? minimize(costBy(), low, high);
}

/** scikit-learn's test for a spread that is only rounding. */
function isConstant(mean: number, deviation: number, count: number): boolean {
  return deviation <= count * Math.abs(mean) * Number.EPSILON;
}

/** The likeliest power, and the mean and the population deviation of its results. */
export async function fitPower(
  method: PowerMethod,
  column: Float64Array,
  pause: () => Promise<void>,
): Promise<{ lambda: number; mean: number; scale: number }> {
  const { min, max, mean, std, count, missing } = statisticsOf(column);
  const values = missing > 0 ? column.filter((value) => !Number.isNaN(value)) : column;
  const logs = new Float64Array(count);
  for (let at = 0; at < count; at++) logs[at] = logOf(method, values[at]);
  const range = searchRange(method, min, max).map((end) => Math.max(-1e300, Math.min(1e300, end)));
  const lambda = isConstant(mean, std, count) ? 1 : await likeliestPower(method, logs, range, pause);
  const powers = new Float64Array(count);
  for (let at = 0; at < count; at++) powers[at] = bend(logs[at], exponentFor(method, lambda, values[at]));
  const results = statisticsOf(powers);
  const deviation = results.std * Math.sqrt((count - 1) / count);
  return { lambda, mean: results.mean, scale: isConstant(results.mean, deviation, count) ? 1 : deviation };
}
