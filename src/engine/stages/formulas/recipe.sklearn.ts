import { kitFor } from "../../expressions/kit";
import { toPandas } from "../../expressions/print-pandas";
import type { Expression } from "../../expressions/tree";
import { lines, py } from "../../export/python/template";
import type { FunctionPart } from "../../export/sklearn/parts";
import type { Step } from "../../export/sklearn/step";
import type { Recipe } from "./recipe";

/** One expression for each of the step's outputs. */
export function computingStep(
  step: Step<unknown, unknown>,
  computed: readonly { expression: Expression }[],
): FunctionPart {
  return step.function(
    lines(...computed.map(({ expression }, at) => py`df[${step.outputs[at]}] = ${toPandas(expression)}`)),
  );
}

export function recipeStep<P>(step: Step<P, unknown>, recipe: Recipe<P>): FunctionPart {
  return computingStep(step, recipe(kitFor({ fields: step.run.input.columns }), step.run.params));
}
