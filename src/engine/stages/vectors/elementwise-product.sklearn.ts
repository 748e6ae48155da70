import { numbers, py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { functionTransformer } from "../../export/sklearn/step";
import { elementwiseProduct } from "./elementwise-product";

export const elementwiseProductInSklearn = sklearnForm(elementwiseProduct, (step) => {
  const { scalingVec } = step.run.params;
  return step.transformer({
    estimator: functionTransformer(py`weigh`, { weights: step.constant("weights", numbers(scalingVec)) }),
    textbook: {
      estimator: functionTransformer(py`multiply`, { weights: step.constant("weights", scalingVec) }),
      needsOrder: true,
    },
  });
});
