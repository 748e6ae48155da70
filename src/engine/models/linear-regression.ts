import { partOf } from "../batches";
import { notConverged } from "../problems";
import type { Task } from "../task";
import {
  type Design,
  designOf,
  dot,
  gramMatrix,
  heldAt,
  inOriginalUnits,
  type LinearModel,
  type LinearOptions,
  meanSquares,
  multiply,
  multiplyTransposed,
  penaltiesOf,
} from "./design";
import { dotRow, featureMoments, forEachRow, type Rows } from "./rows";
import { cholesky, conjugateGradients, solveCholesky } from "./solvers";

export interface RegressionOptions extends LinearOptions {
  /** Standard deviations divide by n − 1, as with Spark's "l-bfgs" solver. Its "normal" one divides by n. */
  readonly sampleDeviations?: boolean;
}

export interface RegressionFit extends LinearModel {
  /** False when the cap on steps was reached. The model is then the best found. */
  readonly converged: boolean;
}

/** The normal equations take time with the cube of this. */
const MOST_DIRECT_FEATURES = 1200;
const RIDGES = [1e-10, 1e-8, 1e-6, 1e-4];
const MOST_REFINEMENTS = 30;
const MOST_STEPS = 2000;

/**
 * The normal equations, factored with a tiny ridge that refinement then removes (Riley, 1955, "Solving
 * systems of linear equations with a positive definite, symmetric, but possibly ill-conditioned matrix").
 * Collinear features so get the smallest coefficients that fit.
 */
async function solveDirectly(
  design: Design,
  targets: Float64Array,
  penalties: Float64Array,
  task: Task,
): Promise<Float64Array> {
  const size = penalties.length;
  const gram = await gramMatrix(design, partOf(task, 0, 2));
  penalties.forEach((penalty, at) => (gram[at * size + at] += penalty));
  let lower: Float64Array | undefined;
  for (const ridge of RIDGES) lower ??= await cholesky(gram, size, ridge, partOf(task, 1, 2));
  if (!lower) throw notConverged("The regression", RIDGES.length, "Scale the features, or raise regParam.");

  const [weights, slope] = [new Float64Array(size), new Float64Array(size)];
  const residuals = targets.slice();
  const finishing = heldAt(task, 1);
  for (let step = 0, lastGain = Infinity; step < MOST_REFINEMENTS; step++) {
    await multiplyTransposed(design, residuals, slope, finishing);
    for (let at = 0; at < size; at++) slope[at] -= penalties[at] * weights[at];
    const change = solveCholesky(lower, slope);
    const gain = dot(change, slope);
    if (!(gain < 0.9 * lastGain)) break;
    for (let at = 0; at < size; at++) weights[at] += change[at];
    if (gain < 1e-26) break;
    lastGain = gain;
    await multiply(design, weights, 0, residuals, finishing);
    for (let row = 0; row < targets.length; row++) residuals[row] = targets[row] - residuals[row];
  }
  return weights;
}

async function solveIteratively(
  design: Design,
  targets: Float64Array,
  penalties: Float64Array,
  task: Task,
): Promise<{ solution: Float64Array; steps: number }> {
  const [right, fitted] = [new Float64Array(penalties.length), new Float64Array(design.count)];
  await multiplyTransposed(design, targets, right, heldAt(task, 0));
  const apply = async (vector: Float64Array, result: Float64Array, step: number): Promise<void> => {
    const stepping = heldAt(task, step / MOST_STEPS);
    await multiply(design, vector, 0, fitted, stepping);
    await multiplyTransposed(design, fitted, result, stepping);
    for (let at = 0; at < result.length; at++) result[at] += penalties[at] * vector[at];
  };
  const diagonal = meanSquares(design).map((square, at) => square + penalties[at]);
  return conjugateGradients({ apply, right, diagonal }, 1e-11, MOST_STEPS);
}

/**
 * Minimizes Spark's objective, Σ (y − b − w·x)² / 2n + regParam / (2 σy) × Σ (σj wj)², where σy is the
 * label's standard deviation and σj the feature's, or 1 without `standardization`. Needs at least one row.
 */
export async function fitLinearRegression(
  rows: Rows,
  labels: Float64Array,
  { regParam, fitIntercept, standardization, sampleDeviations }: RegressionOptions,
  task: Task,
): Promise<RegressionFit> {
  const { count } = rows;
  const starting = heldAt(task, 0);
  const moments = await featureMoments(
    { count, size: 1, storage: { layout: "dense", values: labels } },
    starting,
  );
  const correction = sampleDeviations && count > 1 ? count / (count - 1) : 1;
  const deviation = Math.sqrt(moments.variances[0] * correction) || Math.abs(moments.means[0]) || 1;
  const centre = fitIntercept ? moments.means[0] : 0;
  const targets = labels.map((label) => (label - centre) / deviation);

  const design = await designOf(rows, fitIntercept, starting);
  const penalties = penaltiesOf(design, regParam / deviation, standardization, correction);
  const { solution, steps } =
    penalties.length <= MOST_DIRECT_FEATURES
      ? { solution: await solveDirectly(design, targets, penalties, task), steps: 0 }
      : await solveIteratively(design, targets, penalties, task);
  const weights = solution.map((weight) => weight * deviation);
  return { ...inOriginalUnits(design, weights, centre), converged: steps < MOST_STEPS };
}

export async function predictLinear(model: LinearModel, rows: Rows, task: Task): Promise<Float64Array> {
  const coefficients = Float64Array.from(model.coefficients);
  const predictions = new Float64Array(rows.count);
  await forEachRow(rows, 1, task, (row) => {
    predictions[row] = dotRow(rows, row, coefficients) + model.intercept;
  });
  return predictions;
}
