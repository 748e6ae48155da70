import { featureWise } from "../../export/sklearn/feature-wise";
import { sklearnForm } from "../../export/sklearn/form";
import { denormalize, fittedFeatures, matchFeatures } from "./denormalize";

export const denormalizeInSklearn = sklearnForm(denormalize, (step) => {
  const { input, params, earlier } = step.run;
  const scaler = earlier.get(params.of)!;
  const features = matchFeatures(input, params, scaler);
  const isAll =
    features.length === fittedFeatures(scaler).count && features.every((feature, at) => feature === at);
  const keepsSparse = step.staysSparse();
  const restored = step.state.undo.get(params.of)!(isAll ? undefined : features, keepsSparse);
  return featureWise(step, undefined, restored);
});
