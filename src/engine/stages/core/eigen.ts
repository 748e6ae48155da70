import { partOf } from "../../batches";
import { notConverged } from "../../problems";
import { Growable } from "../../table/growable";
import type { Task } from "../../task";

export interface Eigensystem {
  /** In no particular order. */
  values: Float64Array;
  /** The unit vector of one value. */
  vector(which: number): Float64Array;
}

interface Tridiagonal {
  diagonal: Float64Array;
  /** `beside[i]` joins `i` and `i + 1`. */
  beside: Float64Array;
}

/** Entries are at most 1, so one below this changes no value, and its square could vanish. */
const NEGLIGIBLE = 1e-100;
/** A value usually takes two or three. */
const MOST_SWEEPS = 100;

function dot(a: Float64Array, b: Float64Array, start: number): number {
  let sum = 0;
  for (let at = start; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}

/** Reflects the rows and columns from `start` on, in the upper triangle alone. */
function reflectBothSides(rows: Float64Array[], mirror: Float64Array, start: number): void {
  const size = rows.length;
  const image = new Float64Array(size);
  for (let i = start; i < size; i++) {
    const row = rows[i];
    const weight = mirror[i];
    let sum = row[i] * weight;
    for (let j = i + 1; j < size; j++) {
      const entry = row[j];
      sum += entry * mirror[j];
      image[j] += entry * weight;
    }
    image[i] += sum;
  }
  const along = dot(image, mirror, start) / 2;
  for (let i = start; i < size; i++) image[i] -= along * mirror[i];
  for (let i = start; i < size; i++) {
    const row = rows[i];
    const ofMirror = image[i];
    const ofImage = mirror[i];
    for (let j = i; j < size; j++) row[j] -= ofMirror * mirror[j] + ofImage * image[j];
  }
}

/** Householder's reduction. Right of the diagonal, each row is left holding its mirror: length √2, or all 0. */
async function reduce(rows: Float64Array[], task: Task): Promise<Tridiagonal> {
  const [diagonal, beside] = [new Float64Array(rows.length), new Float64Array(rows.length)];
  for (const [at, row] of rows.entries()) {
    await task.checkpoint(at / rows.length);
    const next = at + 1;
    [diagonal[at], beside[at]] = [row[at], row[next] ?? 0];
    if (Math.sqrt(dot(row, row, next + 1)) < NEGLIGIBLE) {
      row.fill(0);
      continue;
    }
    beside[at] = Math.sqrt(dot(row, row, next)) * (row[next] > 0 ? -1 : 1);
    row[next] -= beside[at];
    const length = Math.sqrt(dot(row, row, next) / 2);
    for (let j = next; j < row.length; j++) row[j] /= length;
    reflectBothSides(rows, row, next);
  }
  return { diagonal, beside };
}

/** One implicit QR step with Wilkinson's shift. Each rotation is noted as its place, cosine and sine. */
function sweep(
  { diagonal, beside }: Tridiagonal,
  first: number,
  last: number,
  rotations: Growable<Float64Array>,
): void {
  const half = (diagonal[last - 1] - diagonal[last]) / 2;
  const shift =
    diagonal[last] -
    beside[last - 1] ** 2 / (half + (half < 0 ? -1 : 1) * Math.hypot(half, beside[last - 1]));
  let kept = diagonal[first] - shift;
  let bulge = beside[first];
  for (let at = first; at < last; at++) {
    const length = Math.hypot(kept, bulge);
    const cos = length === 0 ? 1 : kept / length;
    const sin = length === 0 ? 0 : bulge / length;
    if (at > first) beside[at - 1] = length;
    const mixed = sin * (diagonal[at + 1] - diagonal[at]) + 2 * cos * beside[at];
    diagonal[at] += sin * mixed;
    diagonal[at + 1] -= sin * mixed;
    kept = beside[at] = cos * mixed - beside[at];
    bulge = sin * beside[at + 1];
    beside[at + 1] *= cos;
    rotations.push(at);
    rotations.push(cos);
    rotations.push(sin);
  }
}

async function diagonalize(matrix: Tridiagonal, task: Task, mostSweeps: number): Promise<Float64Array> {
  const { diagonal, beside } = matrix;
  const isJoined = (at: number): boolean =>
    Math.abs(beside[at]) >
    (Number.EPSILON * (Math.abs(diagonal[at]) + Math.abs(diagonal[at + 1]))) / 2 + NEGLIGIBLE;
  const rotations = new Growable(Float64Array);
  for (let last = diagonal.length - 1; last > 0; last--) {
    await task.checkpoint(1 - last / diagonal.length);
    for (let sweeps = 0; isJoined(last - 1); sweeps++) {
      if (sweeps === mostSweeps)
        throw notConverged("The search for principal components", sweeps, "Standardize the features first.");
      let first = last - 1;
      while (first > 0 && isJoined(first - 1)) first--;
      if (first > 0) beside[first - 1] = 0;
      sweep(matrix, first, last, rotations);
    }
  }
  return rotations.finish();
}

/**
 * For a symmetric matrix with entries of at most 1, which it overwrites. Libraries build every vector,
 * and cannot be stopped meanwhile. This notes its steps, and replays them for the few that are wanted.
 */
export async function eigensystemOf(
  rows: Float64Array[],
  task: Task,
  mostSweeps: number = MOST_SWEEPS,
): Promise<Eigensystem> {
  const matrix = await reduce(rows, partOf(task, 0, 2));
  const rotations = await diagonalize(matrix, partOf(task, 1, 2), mostSweeps);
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
        const mirror = rows[at];
        const along = dot(mirror, vector, at + 1);
        for (let j = at + 1; j < vector.length; j++) vector[j] -= along * mirror[j];
      }
      return vector;
    },
  };
}
