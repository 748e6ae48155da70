import { float } from "../../export/python/literals";
import { py } from "../../export/python/template";
import { featureWise } from "../../export/sklearn/feature-wise";
import { sklearnForm } from "../../export/sklearn/form";
import { clip } from "./clip";

export const clipInSklearn = sklearnForm(clip, (step) => {
  const [min, max] = [step.run.params.min, step.run.params.max].map((end) =>
    end === undefined ? null : float(end),
  );
  return featureWise(step, undefined, (x) => py`np.clip(${x}, ${min}, ${max})`);
});
