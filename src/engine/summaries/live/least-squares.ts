import { both, type Pair } from "./plane";

/** Descent has arrived when only this share of the possible fall in loss remains. */
export const REMAINING_SHARE = 1e-4;

export const MOST_STEPS = 1e300;

/** Past this, 1 − r² is rounding error, and the two columns are one. */
const COLLINEAR = 1e-12;

/** What a regression on two columns needs of the rows. Variances divide by n. */
export interface Moments {
  variances: Pair;
  covariance: number;
  /** Each column's covariance with the target. */
  withTarget: Pair;
  targetVariance: number;
}

/** A direction in which the loss is a parabola that the other direction does not affect. */
export interface Direction {
  vector: Pair;
  curvature: number;
}

/** Half the mean squared error as a function of two weights, with the intercept at its best value. */
export interface Bowl {
  /** The steeper first. `lowest` is how far along each the minimum lies. */
  directions: Pair<Direction & { lowest: number }>;
  lowestLoss: number;
}

function meanOf(values: Float64Array): number {
  // Measured from the first value, so that a constant column has a variance of exactly 0.
  let sum = 0;
  for (let row = 0; row < values.length; row++) sum += values[row] - values[0];
  return values[0] + sum / values.length;
}

function covarianceOf(first: Float64Array, second: Float64Array): number {
  const [firstMean, secondMean] = [meanOf(first), meanOf(second)];
  let sum = 0;
  for (let row = 0; row < first.length; row++) sum += (first[row] - firstMean) * (second[row] - secondMean);
  return sum / first.length;
}

export function momentsOf(columns: Pair<Float64Array>, target: Float64Array): Moments {
  return {
    variances: both((axis) => covarianceOf(columns[axis], columns[axis])),
    covariance: covarianceOf(...columns),
    withTarget: both((axis) => covarianceOf(columns[axis], target)),
    targetVariance: covarianceOf(target, target),
  };
}

/** The moments after each column is multiplied by its factor. */
export function scaledMoments(moments: Moments, factors: Pair): Moments {
  return {
    variances: both((axis) => moments.variances[axis] * factors[axis] ** 2),
    covariance: moments.covariance * factors[0] * factors[1],
    withTarget: both((axis) => moments.withTarget[axis] * factors[axis]),
    targetVariance: moments.targetVariance,
  };
}

/**
 * The eigenvectors of the covariance matrix, by one Jacobi rotation, which keeps the small eigenvalue accurate
 * however unlike the columns are. Golub and Van Loan, "Matrix Computations", 4th edition, section 8.5.
 */
export function directionsOf({ variances: [across, up], covariance }: Moments): Pair<Direction> {
  const ratio = (up - across) / (2 * covariance);
  const tangent = covariance === 0 ? 0 : (ratio < 0 ? -1 : 1) / (Math.abs(ratio) + Math.hypot(1, ratio));
  const cosine = 1 / Math.hypot(1, tangent);
  const first: Direction = { vector: [cosine, -tangent * cosine], curvature: across - tangent * covariance };
  const second: Direction = { vector: [tangent * cosine, cosine], curvature: up + tangent * covariance };
  const [steep, shallow] = first.curvature >= second.curvature ? [first, second] : [second, first];
  const isFlat = !(1 - (covariance / across) * (covariance / up) > COLLINEAR);
  return [steep, isFlat ? { ...shallow, curvature: 0 } : shallow];
}

export function bowlOf(moments: Moments): Bowl {
  const { withTarget, targetVariance } = moments;
  const directions = directionsOf(moments).map(({ vector, curvature }) => ({
    vector,
    curvature,
    lowest: curvature > 0 ? (vector[0] * withTarget[0] + vector[1] * withTarget[1]) / curvature : 0,
  })) as Bowl["directions"];
  return { directions, lowestLoss: Math.max(0, targetVariance / 2 - excessLoss({ directions }, 0, 0)) };
}

/**
 * A step multiplies the error along a direction by 1 − rate × curvature, so any step is known without taking
 * those before it. Goh (2017), "Why Momentum Really Works", Distill, on gradient descent in closed form.
 */
function errorLeft(curvature: number, rate: number, step: number): number {
  const removed = rate * curvature;
  return removed < 0.5 ? Math.exp(step * Math.log1p(-removed)) : (1 - removed) ** step;
}

/** The weights after so many steps from 0. */
export function weightsAfter({ directions }: Bowl, rate: number, step: number): Pair {
  const [steep, shallow] = directions.map(({ vector, curvature, lowest }) => {
    const travelled = lowest && lowest * (1 - errorLeft(curvature, rate, step));
    return both((axis) => vector[axis] * travelled);
  });
  return both((axis) => steep[axis] + shallow[axis]);
}

export function bestWeights({ directions: [steep, shallow] }: Bowl): Pair {
  return both((axis) => steep.vector[axis] * steep.lowest + shallow.vector[axis] * shallow.lowest);
}

/** How far the loss is above its minimum after so many steps. */
export function excessLoss({ directions }: Pick<Bowl, "directions">, rate: number, step: number): number {
  return directions.reduce(
    (sum, { curvature, lowest }) =>
      sum + (lowest && (curvature * (lowest * errorLeft(curvature, rate, step)) ** 2) / 2),
    0,
  );
}

/** From this learning rate on, a step overshoots by as much as it corrects. */
export function divergingRate({ directions }: Bowl): number {
  return 2 / (directions.find(({ lowest }) => lowest !== 0) ?? directions[0]).curvature;
}

/** The rate that shrinks both errors equally fast, kept a tenth below divergence and cut to two digits. */
export function suitableRate({ directions: [steep, shallow] }: Bowl): number {
  const rate = Math.min(
    2 / (steep.curvature + (shallow.curvature || steep.curvature)),
    1.8 / steep.curvature,
  );
  const [digits, exponent] = rate.toExponential(9).split("e");
  return Number(`${digits.slice(0, 3)}e${exponent}`);
}

/** The first step at which descent has arrived. Infinity if it is too large to count; nothing if it diverges. */
export function stepsToArrive(bowl: Bowl, rate: number): number | undefined {
  const allowed = REMAINING_SHARE * excessLoss(bowl, rate, 0);
  if (allowed === 0) return 0;
  if (rate >= divergingRate(bowl)) return undefined;
  if (excessLoss(bowl, rate, MOST_STEPS) > allowed) return Infinity;
  // The loss falls at every step, so bisection finds the count. It ends within 1,000 rounds, when no number lies between.
  let [tooFew, enough] = [0, MOST_STEPS];
  for (
    let middle = enough / 2;
    middle > tooFew && middle < enough;
    middle = Math.floor((tooFew + enough) / 2)
  ) {
    if (excessLoss(bowl, rate, middle) > allowed) tooFew = middle;
    else enough = middle;
  }
  return enough;
}
