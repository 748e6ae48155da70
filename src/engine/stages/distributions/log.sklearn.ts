import { call, py, unless } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { valueTransformer } from "../../export/sklearn/step";
import { log } from "./log";

/** NumPy's function and its inverse, by base and offset. */
const NUMPY_FUNCTIONS = new Map([
  [`${Math.E} 0`, [py`np.log`, py`np.exp`]],
  [`${Math.E} 1`, [py`np.log1p`, py`np.expm1`]],
  ["2 0", [py`np.log2`, py`np.exp2`]],
  ["10 0", [py`np.log10`]],
]);

export const logInSklearn = sklearnForm(log, (step) => {
  const { base, offset } = step.run.params;
  const settings = { base: unless(Math.E, base), offset: unless(0, offset) };
  const isSparse = step.staysSparse();
  const estimator = valueTransformer(py`logarithm`, settings, isSparse);
  const [forward, backward] = NUMPY_FUNCTIONS.get(`${base} ${offset}`) ?? [];
  const plain =
    forward &&
    call("FunctionTransformer", backward ? [forward, backward] : [forward], {
      feature_names_out: "one-to-one",
    });
  return step.transformer({
    estimator,
    undo: py`undo_logarithm`,
    perColumn: true,
    textbook: { estimator: plain ?? estimator, takesSparse: isSparse, hasInverse: backward !== undefined },
  });
});
