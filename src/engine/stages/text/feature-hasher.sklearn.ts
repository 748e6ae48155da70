import { py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { functionTransformer } from "../../export/sklearn/step";
import { getColumn } from "../../table/table";
import { featureHasher } from "./feature-hasher";

export const featureHasherInSklearn = sklearnForm(featureHasher, (step) => {
  const { inputCols, numFeatures, categoricalCols } = step.run.params;
  const categorical = inputCols.filter(
    (name) => getColumn(step.run.input, name).type !== "number" || categoricalCols?.includes(name),
  );
  const estimator = functionTransformer(py`hash_features`, { size: numFeatures, categorical }, false);
  return step.transformer({ estimator, givesSparse: true, textbook: { estimator, givesSparse: true } });
});
