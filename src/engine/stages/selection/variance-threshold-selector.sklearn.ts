import { call, unless } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { select } from "./selection.sklearn";
import { varianceThresholdSelector } from "./variance-threshold-selector";

export const varianceThresholdSelectorInSklearn = sklearnForm(varianceThresholdSelector, (step) => {
  const threshold = unless(0, step.run.params.varianceThreshold);
  return select(step, {
    estimator: call("SampleVarianceThreshold", [], { threshold }),
    textbook: {
      estimator: call("VarianceThreshold", [], { threshold }),
      differs: threshold
        ? "VarianceThreshold divides by n, not n - 1, so it may drop one more feature."
        : undefined,
      takesSparse: true,
    },
  });
});
