import { sqlDouble, sqlText } from "../../export/spark/sql";
import type { ColumnType } from "../../table/column";
import { MILLISECONDS_PER_DAY } from "../../time";
import { formatDate } from "../../wording";
import { wantedNumber } from "./typed-values";

/** Typed text as a SQL value of the column's type. */
export function sqlValue(column: { type: ColumnType; hasTime?: boolean }, text: string): string {
  if (column.type !== "number" && column.type !== "date" && column.type !== "boolean") return sqlText(text);
  const value = wantedNumber(column.type, text);
  if (column.type !== "date") return column.type === "number" ? sqlDouble(value) : String(value === 1);
  return column.hasTime || value % MILLISECONDS_PER_DAY !== 0
    ? `TIMESTAMP '${formatDate(value, true)}'`
    : `DATE '${formatDate(value, false)}'`;
}
