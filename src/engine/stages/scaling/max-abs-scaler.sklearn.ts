import { py } from "../../export/python/template";
import { type Formula, inputNames, isExtreme, someFeature, X } from "../../export/sklearn/feature-wise";
import { sklearnForm } from "../../export/sklearn/form";
import { maxAbsScaler } from "./max-abs-scaler";
import { fittedLists, scale } from "./scaling.sklearn";

export const maxAbsScalerInSklearn = sklearnForm(maxAbsScaler, (step) => {
  const training = step.training(X);
  const scaler =
    step.run.pinned || someFeature(step.run.input, inputNames(step), isExtreme)
      ? undefined
      : step.variable("scaler");
  const [fit, largest] = fittedLists(step, { maxAbs: "largest" }, (list) =>
    scaler
      ? py`
        ${scaler} = MaxAbsScaler().fit(${training})
        ${list} = ${scaler}.max_abs_
        ${scaler}.scale_ = np.where(${list} == 0, 1, ${list})  # scikit-learn would take a tiny column for 0`
      : py`${list} = by_column(${training}, lambda x: np.nanmax(abs(x)))`,
  );
  const divisor = py`np.where(${largest} == 0, 1, ${largest})`;
  const forward: Formula = (x, of) => py`${x} / ${of(divisor)}`;
  return scale(
    step,
    fit,
    scaler ? py`${scaler}.transform(X)` : forward,
    (x, of) => py`${x} * ${of(divisor)}`,
  );
});
