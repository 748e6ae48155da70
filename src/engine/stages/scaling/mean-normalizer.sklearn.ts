import { py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { meanNormalizer } from "./mean-normalizer";
import { scaler } from "./scaling.sklearn";

export const meanNormalizerInSklearn = sklearnForm(meanNormalizer, (step) => {
  const { mean, range } = step.run.fitted;
  return scaler(step, {
    undo: py`undo_formula`,
    formula: { measure: py`mean_and_range`, centre: mean, spread: range, centres: true, divides: true },
    textbook: { estimator: py`make_pipeline(MinMaxScaler(), StandardScaler(with_std=False))` },
  });
});
