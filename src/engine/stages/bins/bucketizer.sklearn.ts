import { py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { buckets } from "./bins.sklearn";
import { bucketizer } from "./bucketizer";

export const bucketizerInSklearn = sklearnForm(bucketizer, (step) =>
  buckets(step, (_, at) => py`${step.run.params.splits ?? step.run.params.splitsArray![at]}`),
);
