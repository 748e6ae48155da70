import { call, numbers, py, unless } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { functionTransformer } from "../../export/sklearn/step";
import { idf } from "./idf";

export const idfInSklearn = sklearnForm(idf, (step) => {
  const { params, fitted, pinned } = step.run;
  if (pinned) {
    const weights = step.constant("weights", numbers(fitted.idf));
    return step.transformer({ estimator: functionTransformer(py`weigh`, { weights }) });
  }
  const textbook = {
    estimator: py`TfidfTransformer(norm=None)`,
    differs: "TfidfTransformer adds 1 to each word's weight.",
    takesSparse: true,
    givesSparse: true,
  };
  return step.transformer({
    estimator: call("IDF", [], { min_df: unless(0, params.minDocFreq) }),
    textbook: params.minDocFreq === 0 ? textbook : undefined,
  });
});
