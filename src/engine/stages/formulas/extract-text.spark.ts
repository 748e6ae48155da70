import { sparkForm } from "../../export/spark/form";
import { extractText, extractTextRecipe } from "./extract-text";
import { addRecipe } from "./recipe.spark";

export const extractTextInSpark = sparkForm(extractText, (cell) => addRecipe(cell, extractTextRecipe));
