import { sklearnForm } from "../../export/sklearn/form";
import { givenBuckets } from "./bins.sklearn";
import { bucketizer } from "./bucketizer";

export const bucketizerInSklearn = sklearnForm(bucketizer, (step) => {
  const { splits, splitsArray } = step.run.params;
  return givenBuckets(
    step,
    step.inputs.map((_, at) => splits ?? splitsArray![at]),
  );
});
