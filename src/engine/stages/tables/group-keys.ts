import type { Column } from "../../table/column";
import { getColumn, type Table } from "../../table/table";

/** The column that marks test rows comes along, since it tells two rows of one group apart. */
export function keyColumns(table: Table, groupCols: readonly string[]): Column[] {
  const marks = table.columns.filter((column) => "marksSplit" in column && !groupCols.includes(column.name));
  return [...groupCols.map((name) => getColumn(table, name)), ...marks];
}
