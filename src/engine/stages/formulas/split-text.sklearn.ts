import { sklearnForm } from "../../export/sklearn/form";
import { splitText, splitTextRecipe } from "./split-text";
import { recipeStep } from "./recipe.sklearn";

export const splitTextInSklearn = sklearnForm(splitText, (step) => recipeStep(step, splitTextRecipe));
