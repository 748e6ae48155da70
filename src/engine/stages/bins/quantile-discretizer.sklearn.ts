import { float } from "../../export/python/literals";
import { lines, py } from "../../export/python/template";
import { PINNED } from "../../export/sklearn/feature-wise";
import { sklearnForm } from "../../export/sklearn/form";
import { buckets } from "./bins.sklearn";
import { quantileDiscretizer } from "./quantile-discretizer";

export const quantileDiscretizerInSklearn = sklearnForm(quantileDiscretizer, (step) => {
  const { params, fitted, pinned } = step.run;
  const code = buckets(step, (input, at) =>
    pinned
      ? py`${fitted.splitsArray[at].map(float)}`
      : py`quantile_splits(${step.training(py`df[${input}]`)}, ${params.numBucketsArray?.[at] ?? params.numBuckets})`,
  );
  return lines(pinned && PINNED, code);
});
