import { sparkForm } from "../../export/spark/form";
import { yesNo, yesNoRecipe } from "./yes-no";
import { addRecipe } from "./recipe.spark";

export const yesNoInSpark = sparkForm(yesNo, (cell) => addRecipe(cell, yesNoRecipe));
