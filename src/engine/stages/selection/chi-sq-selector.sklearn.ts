import { sklearnForm } from "../../export/sklearn/form";
import { chiSqSelector } from "./chi-sq-selector";
import { selectSignificant } from "./selection.sklearn";

export const chiSqSelectorInSklearn = sklearnForm(chiSqSelector, (step) =>
  selectSignificant(
    step,
    "chiSquared",
    step.run.params.selectorType,
    step.run.params[step.run.params.selectorType],
  ),
);
