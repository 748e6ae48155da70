import { partOf } from "../../batches";
import { notConverged } from "../../problems";
import { Growable } from "../../table/growable";
import type { Task } from "../../task";

export interface Eigensystem {
  /** In no particular order. */
  values: Float64Array;
  /** The unit eigenvector of one eigenvalue. */
  vector(which: number): Float64Array;
}

interface Tridiagonal {
  diagonal: Float64Array;
  /** `offDiagonal[i]` is the entry in row `i` and column `i + 1`. */
  offDiagonal: Float64Array;
}

/** Entries are at most 1, so one below this changes no eigenvalue, and its square could underflow. */
const NEGLIGIBLE = 1e-100;
/** For each eigenvalue, which usually takes two or three. */
const MAX_QR_STEPS = 100;

function dot(a: Float64Array, b: Float64Array, start: number): number {
  let sum = 0;
  for (let at = start; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}

/** Reflects the rows and columns from `start` on, in the upper triangle alone. */
function reflectBothSides(rows: Float64Array[], reflector: Float64Array, start: number): void {
  const size = rows.length;
  const image = new Float64Array(size);
  for (let i = start; i < size; i++) {
    const row = rows[i];
    const weight = reflector[i];
    let sum = row[i] * weight;
    for (let j = i + 1; j < size; j++) {
      const entry = row[j];
      sum += entry * reflector[j];
      image[j] += entry * weight;
    }
    image[i] += sum;
  }
  const projection = dot(image, reflector, start) / 2;
  for (let i = start; i < size; i++) image[i] -= projection * reflector[i];
  for (let i = start; i < size; i++) {
    const row = rows[i];
    const reflectorWeight = image[i];
    const imageWeight = reflector[i];
    for (let j = i; j < size; j++) row[j] -= reflectorWeight * reflector[j] + imageWeight * image[j];
  }
}

/**
 * Householder tridiagonalization. Right of the diagonal, each row is left holding its reflector, which has
 * length √2 or is all 0.
 * Golub and Van Loan (2013), "Matrix Computations", 4th edition, section 8.3.
 */
async function tridiagonalize(rows: Float64Array[], task: Task): Promise<Tridiagonal> {
  const [diagonal, offDiagonal] = [new Float64Array(rows.length), new Float64Array(rows.length)];
  for (const [at, row] of rows.entries()) {
    await task.checkpoint(at / rows.length);
    const next = at + 1;
    [diagonal[at], offDiagonal[at]] = [row[at], row[next] ?? 0];
    if (Math.sqrt(dot(row, row, next + 1)) < NEGLIGIBLE) {
      row.fill(0);
      continue;
    }
    offDiagonal[at] = Math.sqrt(dot(row, row, next)) * (row[next] > 0 ? -1 : 1);
    row[next] -= offDiagonal[at];
    const length = Math.sqrt(dot(row, row, next) / 2);
    for (let j = next; j < row.length; j++) row[j] /= length;
    reflectBothSides(rows, row, next);
  }
  return { diagonal, offDiagonal };
}

/**
 * One implicit QR step with Wilkinson's shift. Each Givens rotation is recorded as its index, cosine and
 * sine.
 */
function qrStep(
  { diagonal, offDiagonal }: Tridiagonal,
  first: number,
  last: number,
  rotations: Growable<Float64Array>,
): void {
  const half = (diagonal[last - 1] - diagonal[last]) / 2;
  const shift =
    diagonal[last] -
    offDiagonal[last - 1] ** 2 / (half + (half < 0 ? -1 : 1) * Math.hypot(half, offDiagonal[last - 1]));
  let pivot = diagonal[first] - shift;
  let bulge = offDiagonal[first];
  for (let at = first; at < last; at++) {
    const length = Math.hypot(pivot, bulge);
    const cos = length === 0 ? 1 : pivot / length;
    const sin = length === 0 ? 0 : bulge / length;
    if (at > first) offDiagonal[at - 1] = length;
    const mixed = sin * (diagonal[at + 1] - diagonal[at]) + 2 * cos * offDiagonal[at];
    diagonal[at] += sin * mixed;
    diagonal[at + 1] -= sin * mixed;
    pivot = offDiagonal[at] = cos * mixed - offDiagonal[at];
    bulge = sin * offDiagonal[at + 1];
    offDiagonal[at + 1] *= cos;
    rotations.push(at);
    rotations.push(cos);
    rotations.push(sin);
  }
}

async function diagonalize(matrix: Tridiagonal, task: Task, maxSteps: number): Promise<Float64Array> {
  const { diagonal, offDiagonal } = matrix;
  const isCoupled = (at: number): boolean =>
    Math.abs(offDiagonal[at]) >
    (Number.EPSILON * (Math.abs(diagonal[at]) + Math.abs(diagonal[at + 1]))) / 2 + NEGLIGIBLE;
  const rotations = new Growable(Float64Array);
  for (let last = diagonal.length - 1; last > 0; last--) {
    await task.checkpoint(1 - last / diagonal.length);
    for (let steps = 0; isCoupled(last - 1); steps++) {
      if (steps === maxSteps)
        throw notConverged("The search for principal components", steps, "Standardize the features first.");
      let first = last - 1;
      while (first > 0 && isCoupled(first - 1)) first--;
      if (first > 0) offDiagonal[first - 1] = 0;
      qrStep(matrix, first, last, rotations);
    }
  }
  return rotations.finish();
}

/**
 * The symmetric QR algorithm, for a matrix with entries of at most 1, which it overwrites. Libraries build
 * every eigenvector and cannot be cancelled meanwhile. This records its rotations, and replays them for the
 * few eigenvectors that are wanted.
 * Golub and Van Loan (2013), "Matrix Computations", 4th edition, section 8.3.
 */
export async function eigensystemOf(
  rows: Float64Array[],
  task: Task,
  maxSteps: number = MAX_QR_STEPS,
): Promise<Eigensystem> {
  const matrix = await tridiagonalize(rows, partOf(task, 0, 2));
  const rotations = await diagonalize(matrix, partOf(task, 1, 2), maxSteps);
  return {
    values: matrix.diagonal,
    vector(which) {
      const vector = new Float64Array(rows.length);
      vector[which] = 1;
      for (let step = rotations.length - 3; step >= 0; step -= 3) {
        const at = rotations[step] | 0;
        const upper = vector[at];
        const lower = vector[at + 1];
        vector[at] = rotations[step + 1] * upper - rotations[step + 2] * lower;
        vector[at + 1] = rotations[step + 2] * upper + rotations[step + 1] * lower;
      }
      for (let at = rows.length - 2; at >= 0; at--) {
        const reflector = rows[at];
        const projection = dot(reflector, vector, at + 1);
        for (let j = at + 1; j < vector.length; j++) vector[j] -= projection * reflector[j];
      }
      return vector;
    },
  };
}
