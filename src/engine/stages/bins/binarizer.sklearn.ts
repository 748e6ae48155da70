import { call, py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { functionTransformer, valueTransformer } from "../../export/sklearn/step";
import { binarizer } from "./binarizer";

export const binarizerInSklearn = sklearnForm(binarizer, (step) => {
  const { params } = step.run;
  const { inputs, outputs } = step;
  const thresholds = inputs.map((_, at) => params.thresholds?.[at] ?? params.threshold);
  const textbooks = thresholds.map((threshold) => ({
    estimator: call("Binarizer", [], { threshold }),
    takesSparse: threshold >= 0,
  }));
  for (const name of outputs) step.note(name, { fixedCategories: true });
  if (!inputs.some((name) => step.isVector(name))) {
    const isSame = new Set(thresholds).size === 1;
    const estimator = functionTransformer(py`above`, { threshold: isSame ? thresholds[0] : thresholds });
    return step.transformer({ estimator, perColumn: isSame, textbook: textbooks });
  }
  return inputs.map((input, at) => {
    const threshold = thresholds[at];
    const test = step.isVector(input) && threshold < 0 ? py`not_at_most` : py`above`;
    return step.transformer({
      estimator: valueTransformer(test, { threshold }, step.staysSparse(outputs[at])),
      inputs: [input],
      outputs: [outputs[at]],
      perColumn: true,
      textbook: textbooks[at],
    });
  });
});
