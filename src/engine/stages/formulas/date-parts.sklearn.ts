import { sklearnForm } from "../../export/sklearn/form";
import { dateParts, datePartsRecipe } from "./date-parts";
import { recipeStep } from "./recipe.sklearn";

export const datePartsInSklearn = sklearnForm(dateParts, (step) => recipeStep(step, datePartsRecipe));
