import { call, lines, py } from "../../export/python/template";
import { featureWise, X } from "../../export/sklearn/feature-wise";
import { sklearnForm } from "../../export/sklearn/form";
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
  const { p } = params;
  const norm = NORMS.get(p);
  if (norm && inputFeatures(input, params).vector?.storage.values.every(isOrdinary))
    return featureWise(step, undefined, call("normalize", [X], { norm }));
  const why = py`# Not scikit-learn's normalize: it has three norms, refuses gaps and leaves a tiny row as it is.`;
  if (!step.staysSparse()) return featureWise(step, why, py`X / row_length(X, p=${p})`);
  const inPlace = py`
    for row in np.split(X.data, X.indptr[1:-1]):
        row /= row_length(row, p=${p})`;
  return featureWise(step, lines(why, inPlace), X);
});
