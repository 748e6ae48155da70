import { call, py, unless } from "../../export/python/template";
import { isExtreme, someFeature } from "../../export/sklearn/columns";
import { sklearnForm } from "../../export/sklearn/form";
import { robustScaler } from "./robust-scaler";
import { scaler } from "./scaling.sklearn";

const percent = (fraction: number): number => Number((fraction * 100).toPrecision(15));

export const robustScalerInSklearn = sklearnForm(robustScaler, (step) => {
  const { params, fitted, input } = step.run;
  const { withCentering, withScaling, lower, upper } = params;
  const settings = {
    with_centering: unless(true, withCentering),
    with_scaling: unless(true, withScaling),
    quantile_range: lower === 0.25 && upper === 0.75 ? undefined : py`(${percent(lower)}, ${percent(upper)})`,
  };
  const isOrdinary =
    !step.staysSparse() &&
    !someFeature(input, step.inputs, isExtreme) &&
    [lower, upper].every((fraction) => percent(fraction) / 100 === fraction);
  return scaler(step, {
    subclass: isOrdinary && call("SparkRobustScaler", [], settings),
    undo: py`undo_robust`,
    formula: {
      measure: call("partial", [py`median_and_range`], { lower, upper }),
      centre: fitted.median,
      spread: fitted.range,
      centres: withCentering,
      divides: withScaling,
    },
    textbook: {
      estimator: call("RobustScaler", [], settings),
      differs: "RobustScaler interpolates its quantiles, where the notebook takes actual values.",
      takesSparse: !withCentering,
    },
  });
});
