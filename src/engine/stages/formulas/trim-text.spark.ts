import { sparkForm } from "../../export/spark/form";
import { trimText, trimTextRecipe } from "./trim-text";
import { addRecipe } from "./recipe.spark";

export const trimTextInSpark = sparkForm(trimText, (cell) => addRecipe(cell, trimTextRecipe));
