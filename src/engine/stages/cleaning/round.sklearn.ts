import { py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { functionTransformer, valueTransformer } from "../../export/sklearn/step";
import { round } from "./round";

export const roundInSklearn = sklearnForm(round, (step) => {
  const settings = { decimals: step.run.params.scale };
  return step.transformer({
    estimator: valueTransformer(py`round_half_up`, settings, step.staysSparse()),
    perColumn: true,
    textbook: {
      estimator: functionTransformer(py`np.round`, settings),
      differs: "np.round sends a half to the even side, where the notebook rounds it away from zero.",
    },
  });
});
