import { statisticsOf } from "../../table/statistics";
import { minimize } from "./minimize";
import { applyPower, bend, exponentFor, logOf, type PowerMethod } from "./power-curve";

const SMALLEST_NORMAL = 2 ** -1022;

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

/** Minus the log-likelihood, for each value, that the results follow a bell curve. */
function misfit(method: PowerMethod, logs: Float64Array, lambda: number): number {
  const { min, max, mean: meanLog } = statisticsOf(logs);
  const isOneCurve = method === "box-cox" || min >= 0 || max <= 0;
  const exponent = exponentFor(method, lambda, min);
  // Measured from the end that grows fastest, results neither overflow nor round to one value.
  const origin = !isOneCurve ? 0 : exponent > 0 ? max : min;
  let [mean, squares] = [0, 0];
  for (let at = 0; at < logs.length; at++) {
    const result = bend(logs[at] - origin, isOneCurve ? exponent : exponentFor(method, lambda, logs[at]));
    const step = result - mean;
    mean += step / (at + 1);
    squares += step * (result - mean);
  }
  const cost = Math.log(squares) / 2 + exponent * (origin - meanLog) + (exponent - lambda) * meanLog;
  return Number.isFinite(cost) ? cost : Number.MAX_VALUE;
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
  const logs = values.map((value) => logOf(method, value));
  const cost = (lambda: number): Promise<number> => pause().then(() => misfit(method, logs, lambda));
  const [low, high] = searchRange(method, min, max).map((end) => Math.max(-1e300, Math.min(1e300, end)));
  const lambda = isConstant(mean, std, count) ? 1 : await minimize(cost, low, high);
  const results = statisticsOf(values.map((value) => applyPower(method, lambda, value)));
  const deviation = results.std * Math.sqrt((count - 1) / count);
  return { lambda, mean: results.mean, scale: isConstant(results.mean, deviation, count) ? 1 : deviation };
}
