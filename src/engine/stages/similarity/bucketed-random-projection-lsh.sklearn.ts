import { numberRows, py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { functionTransformer } from "../../export/sklearn/step";
import { bucketedRandomProjectionLsh } from "./bucketed-random-projection-lsh";

export const bucketedRandomProjectionLshInSklearn = sklearnForm(bucketedRandomProjectionLsh, (step) => {
  const { params, fitted, pinned } = step.run;
  const { seed, numHashTables: count, bucketLength: length } = params;
  const directions = step.constant("directions", numberRows(fitted.randUnitVectors));
  const given = functionTransformer(py`projection_buckets`, { directions, length }, false);
  return step.transformer({
    estimator: pinned
      ? given
      : functionTransformer(py`random_projection_buckets`, { seed, count, length }, false),
    takesSparse: step.facts(params.inputCol).sparse ?? false,
    textbook: { estimator: given, takesSparse: true, needsOrder: true },
  });
});
