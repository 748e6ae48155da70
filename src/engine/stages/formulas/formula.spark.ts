import { readFormula } from "../../expressions/read";
import { sparkForm } from "../../export/spark/form";
import { formula } from "./formula";
import { addComputedSql, scopeOf } from "./recipe.spark";

export const formulaInSpark = sparkForm(formula, (cell) => {
  const { expression } = readFormula(cell.params.expression, scopeOf(cell));
  addComputedSql(cell, [{ name: cell.params.outputCol, expression }]);
});
