import { call, py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { functionTransformer } from "../../export/sklearn/step";
import { inputFeatures } from "../core/feature-wise";
import { normalizer } from "./normalizer";

const NORMS = new Map([
  [1, "l1"],
  [2, "l2"],
  [Infinity, "max"],
]);

/** Sizes at which scikit-learn neither takes a row for zero nor overflows. */
const isOrdinary = (value: number): boolean =>
  value === 0 || (Math.abs(value) > 1e-14 && Math.abs(value) < 1e140);

export const normalizerInSklearn = sklearnForm(normalizer, (step) => {
  const { input, params } = step.run;
  const norm = NORMS.get(params.p);
  const own = functionTransformer(py`unit_rows`, { p: params.p });
  const library = norm && call("Normalizer", [], { norm });
  const isPlain = inputFeatures(input, params).vector?.storage.values.every(isOrdinary);
  return step.transformer({
    estimator: library && isPlain ? library : own,
    textbook: { estimator: library || own, takesSparse: true },
  });
});
