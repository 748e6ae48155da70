import { float, type PythonCode } from "../../export/python/literals";
import { call, numbers, py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { valueTransformer } from "../../export/sklearn/step";
import { clip } from "./clip";

export const clipInSklearn = sklearnForm(clip, (step) => {
  const { params, fitted, pinned } = step.run;
  const { min, max, lowerQuantile: lower, upperQuantile: upper } = params;
  if (clip.learns!(params)) {
    const given = (name: "floors" | "ceilings"): PythonCode | undefined =>
      pinned ? step.constant(name, numbers(fitted[name]!)) : undefined;
    const estimator = call("QuantileClipper", [], {
      ...(!pinned && { lower, upper }),
      floor: lower === undefined ? min : given("floors"),
      ceiling: upper === undefined ? max : given("ceilings"),
    });
    return step.transformer({ estimator, perColumn: !pinned, textbook: { estimator, needsOrder: pinned } });
  }
  const bounds = {
    a_min: min === undefined ? null : float(min),
    a_max: max === undefined ? null : float(max),
  };
  const isSparse = step.staysSparse();
  const estimator = valueTransformer(py`np.clip`, bounds, isSparse);
  return step.transformer({ estimator, perColumn: true, textbook: { estimator, takesSparse: isSparse } });
});
