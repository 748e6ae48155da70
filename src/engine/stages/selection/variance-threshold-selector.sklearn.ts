import { py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { select } from "./selection.sklearn";
import { varianceThresholdSelector } from "./variance-threshold-selector";

export const varianceThresholdSelectorInSklearn = sklearnForm(varianceThresholdSelector, (step) => {
  const { varianceThreshold } = step.run.params;
  return select(step, (known) =>
    varianceThreshold === 0
      ? py`kept = np.flatnonzero(varies(${known}))`
      : py`
        # Not scikit-learn's VarianceThreshold: it divides by n, where Spark divides by n - 1.
        deviation = by_column(${known}, running_moments)[1]
        kept = np.flatnonzero(deviation > np.sqrt(${varianceThreshold}))`,
  );
});
