import { sparkForm } from "../../export/spark/form";
import type { Lowering } from "../../export/spark/lowering";
import { sqlDouble, sqlText } from "../../export/spark/sql";
import { MILLISECONDS_PER_DAY } from "../../time";
import { formatDate } from "../../wording";
import { addFilter } from "./columns.spark";
import { type Condition, READERS, takesValue } from "./conditions";
import { filterRows } from "./filter-rows";

/** Without data the column's type is unknown, and Spark casts the text to it. */
function comparedValue(cell: Lowering, { column, value = "" }: Condition): string {
  const type = cell.typeOf(column);
  if (type !== "number" && type !== "date" && type !== "boolean") return sqlText(value);
  const wanted = READERS[type].read(value.trim().replace("−", "-"));
  if (Number.isNaN(wanted)) return sqlText(value);
  if (type !== "date") return type === "number" ? sqlDouble(wanted) : String(wanted === 1);
  const hasTime = cell.run.read.some((read) => read.name === column && "hasTime" in read && read.hasTime);
  if (cell.isSnippet && hasTime) cell.notice("info", "It assumes that spark.sql.session.timeZone is UTC.");
  return hasTime || wanted % MILLISECONDS_PER_DAY !== 0
    ? `TIMESTAMP '${formatDate(wanted, true)}'`
    : `DATE '${formatDate(wanted, false)}'`;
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
