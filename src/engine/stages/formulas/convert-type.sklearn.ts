import { sklearnForm } from "../../export/sklearn/form";
import { convertType, convertTypeRecipe } from "./convert-type";
import { recipeStep } from "./recipe.sklearn";

export const convertTypeInSklearn = sklearnForm(convertType, (step) => recipeStep(step, convertTypeRecipe));
