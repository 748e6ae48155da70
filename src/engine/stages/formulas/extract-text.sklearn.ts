import { sklearnForm } from "../../export/sklearn/form";
import { extractText, extractTextRecipe } from "./extract-text";
import { recipeStep } from "./recipe.sklearn";

export const extractTextInSklearn = sklearnForm(extractText, (step) => recipeStep(step, extractTextRecipe));
