import { call, lines, numbers, py } from "../../export/python/template";
import { isExtreme, PINNED, someFeature, X } from "../../export/sklearn/feature-wise";
import { sklearnForm } from "../../export/sklearn/form";
import { columnPairs } from "../core/column-forms";
import { imputer } from "./imputer";

export const imputerInSklearn = sklearnForm(imputer, (step) => {
  const { params, fitted, pinned, input, added } = step.run;
  const inputs = columnPairs(params, "").map((pair) => pair.input);
  const training = step.training(X);
  const filled = py`np.where(np.isnan(X), fill, X)`;
  const isPlain = params.strategy !== "median" && !someFeature(input, inputs, isExtreme);
  const byNumpy = {
    mean: py`fill = np.nanmean(${training}, axis=0)`,
    median: py`
      # Not SimpleImputer: it averages the middle two values, where Spark takes the lower one.
      fill = np.nanquantile(${training}, 0.5, axis=0, method="inverted_cdf")`,
    mode: py`fill = stats.mode(${training}, nan_policy="omit").mode`,
  }[params.strategy];
  const estimator = call("SimpleImputer", [], {
    strategy: params.strategy === "mode" ? "most_frequent" : "mean",
  });
  const usesEstimator = isPlain && !pinned;
  return lines(
    py`X = ${step.matrix(inputs)}`,
    !Number.isNaN(params.missingValue) && py`X = np.where(X == ${params.missingValue}, np.nan, X)`,
    pinned ? lines(PINNED, py`fill = ${numbers(fitted.surrogateDF)}`) : !isPlain && byNumpy,
    step.store(
      added.map(({ name }) => name),
      usesEstimator ? py`${estimator}.fit(${training}).transform(X)` : filled,
    ),
  );
});
