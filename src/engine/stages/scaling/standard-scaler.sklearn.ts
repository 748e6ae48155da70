import { call, py, unless } from "../../export/python/template";
import { isDelicate, someFeature } from "../../export/sklearn/columns";
import { sklearnForm } from "../../export/sklearn/form";
import { scaler } from "./scaling.sklearn";
import { standardScaler } from "./standard-scaler";

export const standardScalerInSklearn = sklearnForm(standardScaler, (step) => {
  const { params, fitted, input } = step.run;
  const { withMean, withStd } = params;
  const settings = { with_mean: unless(true, withMean), with_std: unless(true, withStd) };
  const isOrdinary = (withMean || withStd) && !someFeature(input, step.inputs, isDelicate);
  return scaler(step, {
    subclass: isOrdinary && call("SampleStandardScaler", [], settings),
    undo: py`undo_standard`,
    formula: {
      measure: py`running_moments`,
      centre: fitted.mean,
      spread: fitted.std,
      centres: withMean,
      divides: withStd,
    },
    textbook: {
      estimator: call("StandardScaler", [], settings),
      differs: withStd
        ? "StandardScaler's variance divides by n, not n - 1, so its results are slightly larger."
        : undefined,
      takesSparse: !withMean,
    },
  });
});
