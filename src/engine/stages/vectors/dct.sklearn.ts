import { py, unless } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { functionTransformer } from "../../export/sklearn/step";
import { dct } from "./dct";

export const dctInSklearn = sklearnForm(dct, (step) => {
  const transform = step.run.params.inverse ? py`fft.idct` : py`fft.dct`;
  return step.transformer({
    estimator: functionTransformer(transform, { norm: "ortho" }, false),
    takesSparse: false,
    textbook: {
      estimator: functionTransformer(
        py`cosine_transform`,
        { inverse: unless(false, step.run.params.inverse) },
        false,
      ),
      needsOrder: true,
    },
  });
});
