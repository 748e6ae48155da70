import { sklearnForm } from "../../export/sklearn/form";
import { orderCategories, orderCategoriesRecipe } from "./order-categories";
import { recipeStep } from "./recipe.sklearn";

export const orderCategoriesInSklearn = sklearnForm(orderCategories, (step) =>
  recipeStep(step, orderCategoriesRecipe),
);
