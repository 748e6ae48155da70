import { sklearnForm } from "../../export/sklearn/form";
import { yesNo, yesNoRecipe } from "./yes-no";
import { recipeStep } from "./recipe.sklearn";

export const yesNoInSklearn = sklearnForm(yesNo, (step) => recipeStep(step, yesNoRecipe));
