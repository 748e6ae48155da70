import { inBatches } from "../batches";
import type { Task } from "../task";
import { dot } from "./design";

/**
 * L with L Lᵀ = A + ridge × I, from A's lower triangle, or nothing if rounding has made that indefinite.
 * Golub and Van Loan, "Matrix Computations", section 4.2.
 */
export async function cholesky(
  matrix: Float64Array,
  size: number,
  ridge: number,
  task: Task,
): Promise<Float64Array | undefined> {
  const lower = matrix.slice();
  let isDefinite = true;
  await inBatches(size, size ** 3 / 6, task, (start, end) => {
    for (let i = start; i < end && isDefinite; i++) {
      for (let j = 0; j <= i; j++) {
        let sum = lower[i * size + j];
        for (let a = i * size, b = j * size, last = a + j; a < last; a++, b++) sum -= lower[a] * lower[b];
        if (j < i) lower[i * size + j] = sum / lower[j * size + j];
        else if (sum > -ridge / 2) lower[i * size + i] = Math.sqrt(sum + ridge);
        else isDefinite = false;
      }
    }
  });
  return isDefinite ? lower : undefined;
}

export function solveCholesky(lower: Float64Array, right: Float64Array): Float64Array {
  const size = right.length;
  const x = right.slice();
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < i; j++) x[i] -= lower[i * size + j] * x[j];
    x[i] /= lower[i * size + i];
  }
  for (let i = size - 1; i >= 0; i--) {
    x[i] /= lower[i * size + i];
    for (let j = 0; j < i; j++) x[j] -= lower[i * size + j] * x[i];
  }
  return x;
}

interface LinearSystem {
  /** Writes A v into `result`. A is symmetric and positive semidefinite. */
  apply(vector: Float64Array, result: Float64Array, step: number): Promise<void>;
  readonly right: Float64Array;
  /** Roughly A's diagonal. */
  readonly diagonal: Float64Array;
}

/**
 * Solves A x = b until the residual has shrunk by the factor `tolerance`. Every step improves x.
 * Nocedal and Wright, "Numerical Optimization", algorithm 5.3.
 */
export async function conjugateGradients(
  { apply, right, diagonal }: LinearSystem,
  tolerance: number,
  mostSteps: number,
): Promise<{ solution: Float64Array; steps: number }> {
  const size = right.length;
  const [solution, image] = [new Float64Array(size), new Float64Array(size)];
  const residual = right.slice();
  const direction = residual.map((value, at) => value / diagonal[at]);
  let error = dot(residual, direction);
  const goal = error * tolerance ** 2;
  let steps = 0;
  while (steps < mostSteps && error > goal) {
    await apply(direction, image, steps++);
    const curvature = dot(direction, image);
    if (!(curvature > 0)) break;
    const [length, before] = [error / curvature, error];
    error = 0;
    for (let at = 0; at < size; at++) {
      solution[at] += length * direction[at];
      residual[at] -= length * image[at];
      error += residual[at] ** 2 / diagonal[at];
    }
    for (let at = 0; at < size; at++)
      direction[at] = residual[at] / diagonal[at] + (error / before) * direction[at];
  }
  return { solution, steps };
}
