import { call } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { recipeStep } from "./recipe.sklearn";
import { replacementsRecipe, replaceValues, replaceValuesRecipe } from "./replace-values";

export const replaceValuesInSklearn = sklearnForm(replaceValues, (step) => {
  const { params, pinned, fitted } = step.run;
  if (params.minCount === 0 || pinned) return recipeStep(step, replaceValuesRecipe(fitted.frequentValues));
  const isUnchanged = params.replacements.length === 0 && step.run.read.every(({ type }) => type === "text");
  const estimator = call("PoolRare", [], { min_count: params.minCount, other: params.otherValue });
  return isUnchanged
    ? step.transformer({ estimator, textbook: { estimator } })
    : [
        recipeStep(step, replacementsRecipe),
        step.transformer({ estimator, inputs: step.outputs, reads: "columns" }),
      ];
});
