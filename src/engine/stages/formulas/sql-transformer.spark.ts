import { readStatement } from "../../expressions/statement";
import { sparkForm } from "../../export/spark/form";
import { select } from "../../export/spark/sql";
import { expressionSql, scopeOf } from "./recipe.spark";
import { sqlTransformer } from "./sql-transformer";

/** The statement is printed afresh, since the user's own text would fail on x / 0 in ANSI mode. */
export const sqlTransformerInSpark = sparkForm(sqlTransformer, (cell) => {
  const { selected, filter, startsWithAll, keepsOthers } = readStatement(
    cell.params.statement,
    scopeOf(cell),
  );
  // Without a plain * in front, every column is listed, and with any other * that takes the data.
  if (!startsWithAll && keepsOthers) cell.columnNames("output");
  if (!startsWithAll) cell.replaceTable();
  const items = selected.slice(startsWithAll ? cell.plan.input.fields.length : 0).flatMap((item) => {
    const name = cell.names.sql(item.name);
    if ("expression" in item) return `${expressionSql(cell, item.expression)} AS ${name}`;
    if (cell.program.absent.has(item.copies)) return [];
    return item.copies === item.name ? name : `${cell.names.sql(item.copies)} AS ${name}`;
  });
  cell.addSql(
    select(startsWithAll ? ["*", ...items] : items) +
      (filter ? `\nWHERE ${expressionSql(cell, filter.expression)}` : ""),
  );
});
