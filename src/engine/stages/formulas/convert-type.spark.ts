import { sparkForm } from "../../export/spark/form";
import { convertType, convertTypeRecipe } from "./convert-type";
import { addRecipe } from "./recipe.spark";

export const convertTypeInSpark = sparkForm(convertType, (cell) => addRecipe(cell, convertTypeRecipe));
