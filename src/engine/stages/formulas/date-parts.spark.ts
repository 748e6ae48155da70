import { sparkForm } from "../../export/spark/form";
import { dateParts, datePartsRecipe } from "./date-parts";
import { addRecipe } from "./recipe.spark";

export const datePartsInSpark = sparkForm(dateParts, (cell) => addRecipe(cell, datePartsRecipe));
