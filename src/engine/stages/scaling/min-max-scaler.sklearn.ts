import { py } from "../../export/python/template";
import { type Formula, inputNames, isExtreme, someFeature, X } from "../../export/sklearn/feature-wise";
import { sklearnForm } from "../../export/sklearn/form";
import { minMaxScaler } from "./min-max-scaler";
import { fittedLists, scale } from "./scaling.sklearn";

export const minMaxScalerInSklearn = sklearnForm(minMaxScaler, (step) => {
  const { min, max } = step.run.params;
  const training = step.training(X);
  const [fit, low, high] = fittedLists(step, { originalMin: "low", originalMax: "high" }, (lows, highs) => {
    if (step.staysSparse() || someFeature(step.run.input, inputNames(step), isExtreme))
      return py`${lows}, ${highs} = by_column(${training}, lambda x: [np.nanmin(x), np.nanmax(x)])`;
    return py`
      bounds = MinMaxScaler().fit(${training})
      ${lows}, ${highs} = bounds.data_min_, bounds.data_max_
      # Not transform(): it sends a constant or tiny column to the bottom, and can overshoot the top.`;
  });
  const span = py`${high} - ${low}`;
  const isUnit = min === 0 && max === 1;
  const forward: Formula = (x, of) => {
    const fraction = py`divide(${x} - ${of(low)}, ${of(high)} - ${of(low)}, flat=0.5)`;
    return isUnit ? fraction : py`${fraction} * ${max - min} + ${min}`;
  };
  const backward: Formula = (x, of) =>
    py`${isUnit ? x : py`(${x} - ${min}) / ${max - min}`} * ${of(py`(${span})`)} + ${of(low)}`;
  return scale(step, fit, forward, backward);
});
