import { lines, numberRows, py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { PINNED } from "../../export/sklearn/step";
import { bucketedRandomProjectionLsh } from "./bucketed-random-projection-lsh";

export const bucketedRandomProjectionLshInSklearn = sklearnForm(bucketedRandomProjectionLsh, (step) => {
  const { params, fitted, pinned } = step.run;
  const directions = pinned
    ? lines(PINNED, py`directions = ${step.constant("directions", numberRows(fitted.randUnitVectors))}`)
    : py`
      draws = np.fromiter(java_gaussians(${params.seed}), float, ${params.numHashTables} * X.shape[1])
      directions = normalize(draws.reshape(${params.numHashTables}, -1))`;
  const code = lines(
    py`X = ${step.matrix(step.inputs, step.facts(params.inputCol).sparse)}`,
    directions,
    step.store(py`np.floor(X @ directions.T / ${params.bucketLength})`),
  );
  return step.function(code);
});
