import { py } from "../../export/python/template";
import { isExtreme, someFeature } from "../../export/sklearn/columns";
import { sklearnForm } from "../../export/sklearn/form";
import { maxAbsScaler } from "./max-abs-scaler";
import { scaler } from "./scaling.sklearn";

export const maxAbsScalerInSklearn = sklearnForm(maxAbsScaler, (step) =>
  scaler(step, {
    subclass: !someFeature(step.run.input, step.inputs, isExtreme) && py`SparkMaxAbsScaler()`,
    undo: py`undo_max_abs`,
    formula: {
      measure: py`zero_and_largest`,
      centre: undefined,
      spread: step.run.fitted.maxAbs!.map((largest) => (largest === 0 ? 1 : largest)),
      centres: false,
      divides: true,
    },
    textbook: { estimator: py`MaxAbsScaler()`, takesSparse: true },
  }),
);
