import { call, unless } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { buckets, givenBuckets } from "./bins.sklearn";
import { quantileDiscretizer } from "./quantile-discretizer";

export const quantileDiscretizerInSklearn = sklearnForm(quantileDiscretizer, (step) => {
  const { params, fitted, pinned } = step.run;
  if (pinned) return givenBuckets(step, fitted.splitsArray);
  const { numBuckets, numBucketsArray, handleInvalid } = params;
  const handling = { handle_invalid: unless("error", handleInvalid) };
  return buckets(step, {
    estimator: call("QuantileDiscretizer", [numBucketsArray ?? numBuckets], handling),
    perColumn: !numBucketsArray,
    textbook: step.inputs.map((_, at) => ({
      estimator: call("KBinsDiscretizer", [numBucketsArray?.[at] ?? numBuckets], {
        encode: "ordinal",
        quantile_method: "inverted_cdf",
      }),
      differs: "KBinsDiscretizer may number its buckets otherwise where a split is a column's end.",
    })),
  });
});
