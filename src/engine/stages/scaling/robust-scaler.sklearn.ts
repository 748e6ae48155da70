import { py } from "../../export/python/template";
import { X } from "../../export/sklearn/feature-wise";
import { sklearnForm } from "../../export/sklearn/form";
import { robustScaler } from "./robust-scaler";
import { centred, fittedLists, scale } from "./scaling.sklearn";

export const robustScalerInSklearn = sklearnForm(robustScaler, (step) => {
  const { withCentering, withScaling, lower, upper } = step.run.params;
  const training = step.training(X);
  const quantiles = [lower, 0.5, upper];
  const [fit, median, spread] = fittedLists(
    step,
    { median: "median", range: "spread" },
    (medians, spreads) => {
      const found = step.staysSparse()
        ? py`by_column(${training}, lambda x: np.nanquantile(x, ${quantiles}, method="inverted_cdf"))`
        : py`np.nanquantile(${training}, ${quantiles}, axis=0, method="inverted_cdf")`;
      return py`
      # Not scikit-learn's RobustScaler: it interpolates quantiles, where Spark takes actual values.
      lower, ${medians}, upper = ${found}
      ${spreads} = upper - lower`;
    },
  );
  return scale(step, fit, ...centred(median, spread, withCentering, withScaling));
});
