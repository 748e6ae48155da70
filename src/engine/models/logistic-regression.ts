import { inBatches, partOf } from "../batches";
import type { Task } from "../task";
import {
  type Design,
  designOf,
  dot,
  heldAt,
  inOriginalUnits,
  type LinearModel,
  type LinearOptions,
  meanSquares,
  multiply,
  multiplyTransposed,
  penaltiesOf,
} from "./design";
import { predictLinear } from "./linear-regression";
import type { Rows } from "./rows";
import { conjugateGradients } from "./solvers";

export interface LogisticOptions extends LinearOptions {
  /** Labels are 0 up to this. */
  readonly classCount: number;
  /** A score for every class. It is the default with more than two. */
  readonly multinomial?: boolean;
  /** The length of the gradient at which to stop. 1e-5 is enough for a score. */
  readonly tolerance?: number;
}

export interface LogisticFit {
  /** Binomial: one, the log-odds of class 1. Multinomial: one for each class. */
  readonly scores: readonly LinearModel[];
  /** False when the cap on steps was reached. The model is then the best found. */
  readonly converged: boolean;
}

const MOST_NEWTON_STEPS = 100;
const MOST_HESSIAN_PRODUCTS = 3000;
const MOST_HALVINGS = 40;

/** Turns a row's scores into probabilities in place, and gives ln Σ exp. A lone score stands against 0. */
function softmax(scores: readonly Float64Array[], row: number): number {
  const isBinomial = scores.length === 1;
  let largest = isBinomial ? 0 : -Infinity;
  for (const score of scores) largest = Math.max(largest, score[row]);
  let sum = isBinomial ? Math.exp(-largest) : 0;
  for (const score of scores) sum += score[row] = score[row] === largest ? 1 : Math.exp(score[row] - largest);
  for (const score of scores) score[row] /= sum;
  return largest + Math.log(sum);
}

/** The mean log loss plus the penalty. A point holds, for each score, its weights and then its intercept. */
class LogLoss {
  readonly width: number;
  /** At the point last given to `valueAt`. */
  private readonly probabilities: Float64Array[];
  private readonly work: Float64Array[];
  private readonly squares: Float64Array;

  constructor(
    private readonly design: Design,
    /** Which score is each row's own; −1 for class 0 of a binomial model. */
    private readonly own: Int32Array,
    scoreCount: number,
    private readonly penalties: Float64Array,
    private readonly fitIntercept: boolean,
  ) {
    const columns = (): Float64Array[] =>
      Array.from({ length: scoreCount }, () => new Float64Array(own.length));
    this.width = penalties.length + 1;
    this.probabilities = columns();
    this.work = columns();
    this.squares = meanSquares(design);
  }

  weightsIn(point: Float64Array, score: number): Float64Array {
    return point.subarray(score * this.width, (score + 1) * this.width - 1);
  }

  interceptAt(score: number): number {
    return (score + 1) * this.width - 1;
  }

  private async forward(point: Float64Array, results: Float64Array[], task: Task): Promise<void> {
    for (const [score, result] of results.entries())
      await multiply(this.design, this.weightsIn(point, score), point[this.interceptAt(score)], result, task);
  }

  /** Takes `work` back through the design matrix, and adds the penalty's slope at `point`. */
  private async backward(point: Float64Array, result: Float64Array, task: Task): Promise<void> {
    for (const [score, residuals] of this.work.entries()) {
      const [slopes, weights] = [this.weightsIn(result, score), this.weightsIn(point, score)];
      const mean = await multiplyTransposed(this.design, residuals, slopes, task);
      for (let at = 0; at < slopes.length; at++) slopes[at] += this.penalties[at] * weights[at];
      result[this.interceptAt(score)] = this.fitIntercept ? mean : 0;
    }
  }

  async valueAt(point: Float64Array, task: Task): Promise<number> {
    const { own, probabilities, penalties, width } = this;
    await this.forward(point, probabilities, task);
    let loss = 0;
    await inBatches(own.length, 20 * own.length * probabilities.length, task, (start, end) => {
      for (let row = start; row < end; row++) {
        const ownScore = own[row] < 0 ? 0 : probabilities[own[row]][row];
        loss += softmax(probabilities, row) - ownScore;
      }
    });
    const penalty = point.reduce((sum, weight, at) => sum + (penalties[at % width] ?? 0) * weight ** 2, 0);
    return loss / own.length + penalty / 2;
  }

  async gradient(point: Float64Array, task: Task): Promise<Float64Array> {
    const { own, work } = this;
    work.forEach((residuals, score) => residuals.set(this.probabilities[score]));
    for (let row = 0; row < own.length; row++) if (own[row] >= 0) work[own[row]][row] -= 1;
    const gradient = new Float64Array(point.length);
    await this.backward(point, gradient, task);
    return gradient;
  }

  async hessianTimes(vector: Float64Array, result: Float64Array, task: Task): Promise<void> {
    const { own, probabilities, work } = this;
    await this.forward(vector, work, task);
    for (let row = 0; row < own.length; row++) {
      let mean = 0;
      for (let score = 0; score < work.length; score++) mean += probabilities[score][row] * work[score][row];
      for (let score = 0; score < work.length; score++)
        work[score][row] = probabilities[score][row] * (work[score][row] - mean);
    }
    await this.backward(vector, result, task);
  }

  /** The same for every class, so that the scores keep summing to zero, as Spark's do. */
  roughDiagonal(): Float64Array {
    const { own, probabilities, squares, penalties, width } = this;
    let sum = 0;
    for (const column of probabilities)
      for (let row = 0; row < own.length; row++) sum += column[row] * (1 - column[row]);
    const curvature = Math.max(sum / own.length / probabilities.length, 1e-12);
    return new Float64Array(width * probabilities.length).map(
      (_, at) => curvature * (squares[at % width] ?? 1) + (penalties[at % width] ?? 0),
    );
  }
}

/**
 * Moves `point` to the minimum, and says whether it got there. Where the classes are separable and nothing
 * is penalized there is no minimum, but the gradient still vanishes while the weights are finite.
 * Nocedal and Wright, "Numerical Optimization", 2nd edition, algorithm 7.1 (line search Newton-CG).
 */
async function minimize(loss: LogLoss, point: Float64Array, tolerance: number, task: Task): Promise<boolean> {
  let stepping = heldAt(task, 0);
  let value = await loss.valueAt(point, stepping);
  let [products, progress] = [0, 0];
  for (let step = 0; step < MOST_NEWTON_STEPS && products < MOST_HESSIAN_PRODUCTS; step++) {
    const gradient = await loss.gradient(point, stepping);
    const steepness = Math.sqrt(dot(gradient, gradient));
    if (steepness <= tolerance) return true;
    progress = Math.max(progress, Math.log(steepness) / Math.log(tolerance));
    stepping = heldAt(task, progress);
    const { solution, steps } = await conjugateGradients(
      {
        apply: (vector, result) => loss.hessianTimes(vector, result, stepping),
        right: gradient,
        diagonal: loss.roughDiagonal(),
      },
      Math.max(Math.min(0.3, Math.sqrt(steepness)), (0.3 * tolerance) / steepness),
      Math.min(2 * point.length + 10, 250),
    );
    products += steps;

    // Near the minimum the loss changes by less than its rounding error, while the gradient still shrinks.
    const [from, promised, ceiling] = [point.slice(), dot(gradient, solution), value * (1 + 1e-13)];
    for (let halvings = 0; ; halvings++) {
      const length = halvings < MOST_HALVINGS ? 2 ** -halvings : 0;
      for (let at = 0; at < point.length; at++) point[at] = from[at] - length * solution[at];
      if (length === 0) return steepness < 1e-6;
      value = await loss.valueAt(point, stepping);
      if (value <= ceiling - 1e-4 * length * promised) break;
    }
  }
  const gradient = await loss.gradient(point, stepping);
  return Math.sqrt(dot(gradient, gradient)) < 1e-6;
}

/**
 * Minimizes Spark's objective, the mean log loss + regParam / 2 × Σ (σj wj)², where σj is the feature's
 * sample standard deviation, or 1 without `standardization`. Needs at least one row.
 */
export async function fitLogisticRegression(
  rows: Rows,
  labels: Float64Array,
  options: LogisticOptions,
  task: Task,
): Promise<LogisticFit> {
  const { classCount, regParam, fitIntercept, standardization } = options;
  const { multinomial = classCount > 2, tolerance = 1e-10 } = options;
  const counts = Array<number>(Math.max(2, classCount)).fill(0);
  for (const label of labels) counts[label]++;
  const constant = (intercept: number): LinearModel => ({
    coefficients: new Float64Array(rows.size),
    intercept,
  });
  // The best intercept for a class that no row has is −∞, so such a class is left out of the search.
  const classes = [...counts.keys()].filter((label) => counts[label] > 0 || !fitIntercept);
  if (classes.length === 1) {
    const scores = multinomial
      ? counts.map((count) => constant(count > 0 ? 0 : -Infinity))
      : [constant(classes[0] === 1 ? Infinity : -Infinity)];
    return { scores, converged: true };
  }

  const scored = multinomial ? classes : [1];
  const scoreOf = counts.map((_, label) => scored.indexOf(label));
  const design = await designOf(rows, fitIntercept, heldAt(task, 0));
  const penalties = penaltiesOf(design, regParam, standardization, rows.count / Math.max(1, rows.count - 1));
  const own = new Int32Array(labels.length).map((_, row) => scoreOf[labels[row]]);
  const loss = new LogLoss(design, own, scored.length, penalties, fitIntercept);
  const point = new Float64Array(loss.width * scored.length);
  if (fitIntercept) {
    const logs = scored.map((label) => Math.log(counts[label]));
    const base = multinomial ? logs.reduce((sum, log) => sum + log) / logs.length : Math.log(counts[0]);
    logs.forEach((log, score) => (point[loss.interceptAt(score)] = log - base));
  }
  const converged = await minimize(loss, point, tolerance, task);
  const found = scored.map((_, score) =>
    inOriginalUnits(design, loss.weightsIn(point, score), point[loss.interceptAt(score)]),
  );
  return {
    scores: multinomial ? scoreOf.map((score) => found[score] ?? constant(-Infinity)) : found,
    converged,
  };
}

/** Each row's probability of each class, row after row, and its most probable class: the lowest, in a tie. */
export async function predictLogistic(
  { scores }: Pick<LogisticFit, "scores">,
  rows: Rows,
  task: Task,
): Promise<{ predictions: Float64Array; probabilities: Float64Array }> {
  const columns: Float64Array[] = scores.length === 1 ? [new Float64Array(rows.count)] : [];
  for (const [at, score] of scores.entries())
    columns.push(await predictLinear(score, rows, partOf(task, at, scores.length)));
  const classCount = columns.length;
  const predictions = new Float64Array(rows.count);
  const probabilities = new Float64Array(rows.count * classCount);
  await inBatches(rows.count, 20 * probabilities.length, heldAt(task, 1), (start, end) => {
    for (let row = start; row < end; row++) {
      softmax(columns, row);
      let best = 0;
      for (let label = 0; label < classCount; label++) {
        probabilities[row * classCount + label] = columns[label][row];
        if (columns[label][row] > columns[best][row]) best = label;
      }
      predictions[row] = best;
    }
  });
  return { predictions, probabilities };
}
