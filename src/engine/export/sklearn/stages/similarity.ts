import type { SingleForm } from "../../../stages/core/column-forms";
import type { PythonCode } from "../../python/literals";
import { lines, numberRows, py } from "../../python/template";
import type { Family, Step } from "../step";
import { PINNED } from "./feature-wise";

function randomProjection(
  step: Step<
    SingleForm & { bucketLength: number; numHashTables: number; seed: number },
    { randUnitVectors: number[][] }
  >,
): PythonCode {
  const { params, fitted, pinned } = step.run;
  const fit = pinned
    ? lines(PINNED, py`directions = ${numberRows(fitted.randUnitVectors)}`)
    : py`
      draws = np.fromiter(java_gaussians(${params.seed}), float, ${params.numHashTables} * X.shape[1])
      directions = normalize(draws.reshape(${params.numHashTables}, -1))`;
  const result = py`np.floor(X @ directions.T / ${params.bucketLength})`;
  return step.mapVector(params.inputCol, fit, result, step.facts(params.inputCol).sparse ?? false);
}

function minHash(step: Step<SingleForm, { randCoefficients: number[][] }>): PythonCode {
  const { params, fitted, pinned } = step.run;
  const fit = py`
    ${pinned ? PINNED : py`# Drawn from the seed as Spark draws them. They do not depend on the table.`}
    a, b = np.array(${fitted.randCoefficients}).T
    members = np.split(X.indices.astype(np.int64) + 1, X.indptr[1:-1])
    hashes = [((np.outer(slots, a) + b) % 2038074743).min(axis=0) for slots in members]`;
  return step.mapVector(params.inputCol, fit, py`np.array(hashes, float)`, true);
}

export const similarity: Family = {
  stages: { BucketedRandomProjectionLSH: randomProjection, MinHashLSH: minHash },
  helpers: [
    py`
      def java_gaussians(seed):
          """The draws of java.util.Random, so that a seed means what it means in Spark."""
          state = seed ^ 0x5DEECE66D

          def bits(count):
              nonlocal state
              state = (state * 0x5DEECE66D + 11) % 2**48
              return state >> (48 - count)

          while True:
              x, y = (2 * (bits(26) * 2**27 + bits(27)) / 2**53 - 1 for _ in range(2))
              if 0 < (radius := x * x + y * y) < 1:
                  factor = np.sqrt(-2 * np.log(radius) / radius)
                  yield from (x * factor, y * factor)`,
  ],
};
