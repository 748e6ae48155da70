import { sparkForm } from "../../export/spark/form";
import { splitText, splitTextRecipe } from "./split-text";
import { addRecipe } from "./recipe.spark";

export const splitTextInSpark = sparkForm(splitText, (cell) => addRecipe(cell, splitTextRecipe));
