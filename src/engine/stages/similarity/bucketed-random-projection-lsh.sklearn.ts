import { lines, numberRows, py } from "../../export/python/template";
import { PINNED } from "../../export/sklearn/feature-wise";
import { sklearnForm } from "../../export/sklearn/form";
import { bucketedRandomProjectionLsh } from "./bucketed-random-projection-lsh";

export const bucketedRandomProjectionLshInSklearn = sklearnForm(bucketedRandomProjectionLsh, (step) => {
  const { params, fitted, pinned } = step.run;
  const fit = pinned
    ? lines(PINNED, py`directions = ${numberRows(fitted.randUnitVectors)}`)
    : py`
      draws = np.fromiter(java_gaussians(${params.seed}), float, ${params.numHashTables} * X.shape[1])
      directions = normalize(draws.reshape(${params.numHashTables}, -1))`;
  const result = py`np.floor(X @ directions.T / ${params.bucketLength})`;
  return step.mapVector(params.inputCol, fit, result, step.facts(params.inputCol).sparse ?? false);
});
