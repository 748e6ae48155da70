import { DEFAULT_THRESHOLDS } from "./significance";
import { sklearnForm } from "../../export/sklearn/form";
import { selectSignificant } from "./selection.sklearn";
import { univariateFeatureSelector } from "./univariate-feature-selector";

export const univariateFeatureSelectorInSklearn = sklearnForm(univariateFeatureSelector, (step) => {
  const {
    featureType,
    labelType,
    selectionMode,
    selectionThreshold = DEFAULT_THRESHOLDS[selectionMode],
  } = step.run.params;
  const test =
    featureType === "categorical" ? "chiSquared" : labelType === "categorical" ? "anova" : "regression";
  return selectSignificant(step, test, selectionMode, selectionThreshold);
});
