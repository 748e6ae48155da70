import { inBatches } from "../batches";
import type { Task } from "../task";
import { type Blocks, splitIntoBlocks } from "./blocks";
import { featureMoments, type Rows } from "./rows";

/** What the two linear models share, with Spark's names. */
export interface LinearOptions {
  /** The strength of the L2 penalty. */
  readonly regParam: number;
  readonly fitIntercept: boolean;
  /** The penalty falls on the coefficients of the standardized features. */
  readonly standardization: boolean;
}

/** `intercept + coefficients · x`, in the features' own units. */
export interface LinearModel {
  readonly coefficients: ArrayLike<number>;
  readonly intercept: number;
}

/**
 * The design matrix Z: each feature over its standard deviation, and centred if there is an intercept.
 * Constant features are left out, so their coefficients are 0, as in Spark.
 */
export interface Design extends Blocks {
  readonly featureCount: number;
  /** By position, like all that follows. Divided by n. */
  readonly deviations: Float64Array;
  /** What centring takes from each feature, in its own units. */
  readonly centres: Float64Array;
  /** What is still to be taken from each stored value: centring the sparse block would fill it. */
  readonly shifts: Float64Array;
}

export async function designOf(rows: Rows, isCentred: boolean, task: Task): Promise<Design> {
  const moments = await featureMoments(rows, task);
  const blocks = await splitIntoBlocks(rows, moments, (slot) => moments.variances[slot] > 0, task);
  const { count, slots, denseSize, dense, sparse } = blocks;
  const deviations = Float64Array.from(slots, (slot) => Math.sqrt(moments.variances[slot]));
  const centres = Float64Array.from(slots, (slot) => (isCentred ? moments.means[slot] : 0));
  await inBatches(count, storedCount(blocks), task, (start, end) => {
    for (let row = start; row < end; row++)
      for (let position = 0, at = row * denseSize; position < denseSize; position++, at++)
        dense[at] = (dense[at] - centres[position]) / deviations[position];
    for (let at = sparse.offsets[start]; at < sparse.offsets[end]; at++)
      sparse.values[at] /= deviations[sparse.indices[at]];
  });
  const shifts = centres.map((centre, at) => (at < denseSize ? 0 : centre / deviations[at]));
  return { ...blocks, featureCount: rows.size, deviations, centres, shifts };
}

function storedCount({ dense, sparse }: Blocks): number {
  return dense.length + sparse.values.length;
}

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}

/** Writes Z w + intercept into `result`. */
export function multiply(
  design: Design,
  weights: Float64Array,
  intercept: number,
  result: Float64Array,
  task: Task,
): Promise<void> {
  const base = intercept - dot(design.shifts, weights);
  return inBatches(design.count, storedCount(design), task, (start, end) => {
    const { denseSize, dense } = design;
    const { offsets, indices, values } = design.sparse;
    for (let row = start; row < end; row++) {
      let sum = base;
      for (let position = 0, at = row * denseSize; position < denseSize; position++, at++)
        sum += dense[at] * weights[position];
      for (let at = offsets[row], last = offsets[row + 1]; at < last; at++)
        sum += values[at] * weights[indices[at]];
      result[row] = sum;
    }
  });
}

/** Writes Zᵀ r / n into `result`, and gives the mean of r. */
export async function multiplyTransposed(
  design: Design,
  residuals: Float64Array,
  result: Float64Array,
  task: Task,
): Promise<number> {
  let total = 0;
  result.fill(0);
  await inBatches(design.count, storedCount(design), task, (start, end) => {
    const { denseSize, dense } = design;
    const { offsets, indices, values } = design.sparse;
    let sum = 0;
    for (let row = start; row < end; row++) {
      const residual = residuals[row];
      sum += residual;
      for (let position = 0, at = row * denseSize; position < denseSize; position++, at++)
        result[position] += dense[at] * residual;
      for (let at = offsets[row], last = offsets[row + 1]; at < last; at++)
        result[indices[at]] += values[at] * residual;
    }
    total += sum;
  });
  const { count, shifts } = design;
  for (let at = 0; at < shifts.length; at++) result[at] = (result[at] - total * shifts[at]) / count;
  return total / count;
}

/** The lower triangle of ZᵀZ / n, row after row in a square. */
export async function gramMatrix(design: Design, task: Task): Promise<Float64Array> {
  const { count, denseSize, dense, shifts } = design;
  const { offsets, indices, values } = design.sparse;
  const size = shifts.length;
  const gram = new Float64Array(size * size);
  await inBatches(count, storedCount(design) ** 2 / count / 2, task, (start, end) => {
    for (let row = start; row < end; row++) {
      const first = row * denseSize;
      for (let i = 0; i < denseSize; i++) {
        const value = dense[first + i];
        for (let j = 0, line = i * size; j <= i; j++) gram[line + j] += value * dense[first + j];
      }
      for (let at = offsets[row]; at < offsets[row + 1]; at++) {
        const value = values[at];
        const line = indices[at] * size;
        for (let j = 0; j < denseSize; j++) gram[line + j] += value * dense[first + j];
        for (let other = offsets[row]; other <= at; other++)
          gram[line + indices[other]] += value * values[other];
      }
    }
  });
  for (let i = 0; i < size; i++)
    for (let j = 0; j <= i; j++) gram[i * size + j] = gram[i * size + j] / count - shifts[i] * shifts[j];
  return gram;
}

/** The diagonal of ZᵀZ / n. */
export function meanSquares({ count, slots, denseSize, dense, sparse, shifts }: Design): Float64Array {
  const sums = new Float64Array(slots.length);
  for (let at = 0; at < dense.length; at++) sums[at % denseSize] += dense[at] ** 2;
  for (let at = 0; at < sparse.values.length; at++) sums[sparse.indices[at]] += sparse.values[at] ** 2;
  return sums.map((sum, at) => sum / count - shifts[at] ** 2);
}

/** The weight of each squared coefficient of Z. `correction` is n / (n − 1) where Spark takes sample variances. */
export function penaltiesOf(
  { deviations }: Design,
  strength: number,
  standardization: boolean,
  correction: number,
): Float64Array {
  return deviations.map((deviation) => (standardization ? strength * correction : strength / deviation ** 2));
}

export function inOriginalUnits(design: Design, weights: Float64Array, intercept: number): LinearModel {
  const coefficients = new Float64Array(design.featureCount);
  let shift = 0;
  design.slots.forEach((slot, at) => {
    coefficients[slot] = weights[at] / design.deviations[at];
    shift += coefficients[slot] * design.centres[at];
  });
  return { coefficients, intercept: intercept - shift };
}

/** For the passes inside one step of an iteration, which would each run the progress bar from 0 to 1. */
export function heldAt(task: Task, fraction: number): Task {
  return { ...task, checkpoint: () => task.checkpoint(fraction) };
}
