import { readFormula } from "../../expressions/read";
import { sklearnForm } from "../../export/sklearn/form";
import { formula } from "./formula";
import { computingStep } from "./recipe.sklearn";

export const formulaInSklearn = sklearnForm(formula, (step) =>
  computingStep(step, [readFormula(step.run.params.expression, { fields: step.run.input.columns })]),
);
