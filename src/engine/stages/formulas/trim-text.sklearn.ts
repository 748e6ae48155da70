import { sklearnForm } from "../../export/sklearn/form";
import { trimText, trimTextRecipe } from "./trim-text";
import { recipeStep } from "./recipe.sklearn";

export const trimTextInSklearn = sklearnForm(trimText, (step) => recipeStep(step, trimTextRecipe));
