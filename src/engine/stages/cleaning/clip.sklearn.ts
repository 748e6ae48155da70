import { float } from "../../export/python/literals";
import { py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { valueTransformer } from "../../export/sklearn/step";
import { clip } from "./clip";

export const clipInSklearn = sklearnForm(clip, (step) => {
  const { min, max } = step.run.params;
  const bounds = {
    a_min: min === undefined ? null : float(min),
    a_max: max === undefined ? null : float(max),
  };
  const isSparse = step.staysSparse();
  const estimator = valueTransformer(py`np.clip`, bounds, isSparse);
  return step.transformer({ estimator, perColumn: true, textbook: { estimator, takesSparse: isSparse } });
});
