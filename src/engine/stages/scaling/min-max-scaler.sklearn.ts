import { call, py } from "../../export/python/template";
import { isExtreme, someFeature } from "../../export/sklearn/columns";
import { sklearnForm } from "../../export/sklearn/form";
import { minMaxScaler } from "./min-max-scaler";
import { hasConstant, scaler } from "./scaling.sklearn";

export const minMaxScalerInSklearn = sklearnForm(minMaxScaler, (step) => {
  const { params, fitted, input } = step.run;
  const { min, max } = params;
  const settings = { feature_range: min === 0 && max === 1 ? undefined : py`(${min}, ${max})` };
  const isOrdinary = !step.staysSparse() && !someFeature(input, step.inputs, isExtreme);
  return scaler(step, {
    subclass: isOrdinary && call("SparkMinMaxScaler", [], settings),
    undo: py`undo_min_max`,
    formula: {
      measure: py`min_and_range`,
      centre: fitted.originalMin,
      spread: fitted.originalMax!.map((high, at) => high - fitted.originalMin![at]),
      centres: true,
      divides: true,
      range: [min, max],
    },
    textbook: {
      estimator: call("MinMaxScaler", [], settings),
      differs: hasConstant(step)
        ? "MinMaxScaler sends a constant column to the bottom of the range, not to its middle."
        : undefined,
    },
  });
});
