import { statisticsOf } from "../../table/statistics";
import { minimize, refineMinimum } from "./minimize";
import {
  boxCoxOfLog,
  curveOfPower,
  exponentFor,
  logOf,
  neutralReference,
  type PowerMethod,
  relativeLog,
} from "./power-curve";
import { losesDigits } from "./power-precision";

const SMALLEST_NORMAL = 2 ** -1022;
const SKETCH_BINS = 4096;
/** Numbers whose size is this many times their spread have six leading digits in common. */
const NEARLY_CONSTANT_RATIO = 1e6;

interface Logs {
  values: Float64Array;
  /** The power's exponent where all values lie on one side of 0. `values` may then have any origin. */
  exponentOf?(lambda: number): number;
}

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
 * The mean negative log-likelihood of normally distributed results. With a sketch, its weighted points
 * replace the logarithms.
 */
function negativeLogLikelihood(method: PowerMethod, logs: Logs, lambda: number, sketch?: Sketch): number {
  const { min, max, mean: meanLog } = statisticsOf(logs.values);
  const isOneCurve = logs.exponentOf !== undefined;
  const exponent = logs.exponentOf?.(lambda) ?? lambda - 2;
  // Measured from the end that grows fastest, results neither overflow nor round to one value.
  const origin = !isOneCurve ? 0 : exponent > 0 ? max : min;
  const points = sketch?.points ?? logs.values;
  let count = 0,
    mean = 0,
    squares = 0;
  for (let at = 0; at < points.length; at++) {
    const result = boxCoxOfLog(
      points[at] - origin,
      isOneCurve ? exponent : exponentFor(method, lambda, points[at]),
    );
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

/**
 * A long column is searched on its sketch first. All its values then refine that estimate, or are searched
 * in full.
 */
async function maximumLikelihoodPower(
  method: PowerMethod,
  logs: Logs,
  [low, high]: number[],
  pause: () => Promise<void>,
): Promise<number> {
  const costBy = (sketch?: Sketch) => (lambda: number) =>
    pause().then(() => negativeLogLikelihood(method, logs, lambda, sketch));
  const guess =
    logs.values.length > 8 * SKETCH_BINS ? await minimize(costBy(sketchOf(logs.values)), low, high) : NaN;
  return (await refineMinimum(costBy(), guess, low, high)) ?? minimize(costBy(), low, high);
}

/** scikit-learn's test for a spread that is only rounding. */
function isConstant(mean: number, deviation: number, count: number): boolean {
  return deviation <= count * Math.abs(mean) * Number.EPSILON;
}

/** As between 0.1 + 0.2 and 0.3, which standardizing must not turn into a real difference. */
function isRounding(min: number, max: number): boolean {
  return max - min <= 2 * Number.EPSILON * Math.abs(max);
}

function logsOf(method: PowerMethod, values: Float64Array, min: number, max: number): Logs {
  const logs = new Float64Array(values.length);
  // The plain logarithms of nearly equal values would round to a few numbers.
  const isNearlyConstant = Math.abs(min) > NEARLY_CONSTANT_RATIO * (max - min);
  for (let at = 0; at < values.length; at++)
    logs[at] = isNearlyConstant ? relativeLog(method, min, values[at]) : logOf(method, values[at]);
  const isOneCurve = min >= 0 || max <= 0;
  return { values: logs, exponentOf: isOneCurve ? (lambda) => exponentFor(method, lambda, min) : undefined };
}

function distinctCount(values: Float64Array): number {
  return values.toSorted().reduce((count, value, at, all) => count + Number(value !== all[at - 1]), 0);
}

function momentsOf(results: Float64Array): { mean: number; deviation: number } {
  const { mean, std, count } = statisticsOf(results);
  return { mean, deviation: std * Math.sqrt((count - 1) / count) };
}

export interface PowerFit {
  lambda: number;
  reference: number;
  /** The mean and the population standard deviation of the results. */
  mean: number;
  scale: number;
}

/**
 * The maximum-likelihood power. A reference value changes no standardized result, so it is used whenever it
 * adds precision. It does change unstandardized results, so they get one only where the plain curve would
 * lose digits.
 */
export async function fitPower(
  { method, standardize }: { method: PowerMethod; standardize: boolean },
  column: Float64Array,
  pause: () => Promise<void>,
): Promise<PowerFit> {
  const statistics = statisticsOf(column);
  const { min, max, count, missing } = statistics;
  const values = missing > 0 ? column.filter((value) => !Number.isNaN(value)) : column;
  const range = searchRange(method, min, max).map((end) => Math.max(-1e300, Math.min(1e300, end)));
  const lambda = isConstant(statistics.mean, statistics.std, count)
    ? 1
    : await maximumLikelihoodPower(method, logsOf(method, values, min, max), range, pause);

  const power = { method, lambda, reference: neutralReference(method) };
  const resultsOf = (): Float64Array => {
    const [curve, results] = [curveOfPower(power), new Float64Array(count)];
    for (let at = 0; at < count; at++) results[at] = curve(values[at]);
    return results;
  };
  const plain = resultsOf();
  let { mean, deviation } = momentsOf(plain);
  const isNearlyConstant = !isRounding(min, max) && Math.abs(mean) > NEARLY_CONSTANT_RATIO * deviation;
  if (
    isNearlyConstant &&
    (standardize || losesDigits(power, statistics) || distinctCount(plain) < distinctCount(values))
  ) {
    // From the end where the power is largest, no ratio's power is above 1, so none overflows.
    power.reference = exponentFor(method, lambda, min) > 0 ? max : min;
    ({ mean, deviation } = momentsOf(resultsOf()));
  }
  const scale = isConstant(mean, deviation, count) ? 1 : deviation;
  return { lambda, reference: power.reference, mean, scale };
}
