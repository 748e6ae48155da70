import { sparkForm } from "../../export/spark/form";
import { orderCategories, orderCategoriesRecipe } from "./order-categories";
import { addRecipe } from "./recipe.spark";

export const orderCategoriesInSpark = sparkForm(orderCategories, (cell) =>
  addRecipe(cell, orderCategoriesRecipe),
);
