import { call, lines, py, unless } from "../../export/python/template";
import { inputNames, isDelicate, someFeature, X } from "../../export/sklearn/feature-wise";
import { sklearnForm } from "../../export/sklearn/form";
import { centred, fittedLists, scale } from "./scaling.sklearn";
import { standardScaler } from "./standard-scaler";

export const standardScalerInSklearn = sklearnForm(standardScaler, (step) => {
  const { withMean, withStd } = step.run.params;
  const training = step.training(X);
  if (
    step.run.pinned ||
    !(withMean || withStd) ||
    someFeature(step.run.input, inputNames(step), isDelicate)
  ) {
    const [fit, mean, std] = fittedLists(
      step,
      { mean: "mean", std: "std" },
      (means, stds) => py`
      # On values that are extreme or far from zero, the order of adding shows. This is Spark's.
      ${means}, ${stds} = by_column(${training}, running_moments)`,
    );
    return scale(step, (withMean || withStd) && fit, ...centred(mean, std, withMean, withStd));
  }
  const scaler = step.variable("scaler");
  const fit = lines(
    py`${scaler} = ${call("StandardScaler", [], { with_mean: unless(true, withMean), with_std: unless(true, withStd) })}.fit(${training})`,
    withStd
      ? py`
        n = ${scaler}.n_samples_seen_
        # Spark divides by n - 1, where scikit-learn divides by n.
        deviation = np.sqrt(${scaler}.var_ * n / np.maximum(n - 1, 1))
        ${scaler}.scale_ = np.where(varies(${training}), deviation, np.inf)  # a constant column becomes 0`
      : py`
        # Rounding in the mean would leave a constant column just off 0.
        ${scaler}.mean_ = np.where(varies(${training}), ${scaler}.mean_, np.nanmax(${training}, axis=0))`,
  );
  const [, backward] = centred(
    py`${scaler}.mean_`,
    py`np.nan_to_num(${scaler}.scale_, posinf=0)`,
    withMean,
    withStd,
  );
  return scale(step, fit, py`${scaler}.transform(X)`, backward);
});
