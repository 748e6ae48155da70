import { kitFor } from "../../expressions/kit";
import { assignment } from "../../export/spark/code";
import { sparkForm } from "../../export/spark/form";
import { addRecipe, expressionSql, scopeOf } from "./recipe.spark";
import { replacementsRecipe, replaceValues, replaceValuesRecipe } from "./replace-values";

export const replaceValuesInSpark = sparkForm(replaceValues, (cell) => {
  const { minCount, otherValue } = cell.params;
  if (minCount === 0) return addRecipe(cell, replacementsRecipe);
  if (!cell.refits) return addRecipe(cell, replaceValuesRecipe(cell.fitted.frequentValues));
  const replaced = replacementsRecipe(kitFor(scopeOf(cell)), cell.params);
  const columns = new Map(
    replaced.map(({ name, expression }) => [cell.names.plain(name), expressionSql(cell, expression)]),
  );
  const variable = cell.variable();
  cell.push({
    variable,
    code: assignment(variable, "PoolRare", [columns, minCount, otherValue]),
    isFunction: true,
  });
  cell.estimator = variable;
});
