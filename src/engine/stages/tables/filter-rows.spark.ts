import { sparkForm } from "../../export/spark/form";
import type { Lowering } from "../../export/spark/lowering";
import { sqlText } from "../../export/spark/sql";
import { getColumn } from "../../table/table";
import { wantedNumber } from "../core/typed-values";
import { sqlValue } from "../core/typed-values.spark";
import { addFilter } from "../core/columns.spark";
import { type Condition, takesValue } from "./conditions";
import { filterRows } from "./filter-rows";

/** Without data the column's type is unknown, and Spark casts the text to it. */
function comparedValue(cell: Lowering, { column, value = "" }: Condition): string {
  const type = cell.typeOf(column);
  if (type !== "number" && type !== "date" && type !== "boolean") return sqlText(value);
  if (Number.isNaN(wantedNumber(type, value))) return sqlText(value);
  const hasTime = type === "date" && getColumn(cell.run.input, column, "date").hasTime;
  if (cell.isSnippet && hasTime) cell.notice("info", "It assumes that spark.sql.session.timeZone is UTC.");
  return sqlValue({ type, hasTime }, value);
}

function conditionSql(cell: Lowering, condition: Condition): string {
  const { column, operator, value = "" } = condition;
  const cells = cell.value(column);
  if (!takesValue(operator)) return `${cells} IS ${operator === "isPresent" ? "NOT " : ""}NULL`;
  if (operator === "contains" || operator === "startsWith")
    return `${operator.toLowerCase()}(${cells}, ${sqlText(value)})`;
  return `${cells} ${operator} ${comparedValue(cell, condition)}`;
}

export const filterRowsInSpark = sparkForm(filterRows, (cell) => {
  const tests = cell.params.conditions.map((condition) => conditionSql(cell, condition));
  addFilter(cell, tests, cell.params.match === "all" ? "AND" : "OR");
});
