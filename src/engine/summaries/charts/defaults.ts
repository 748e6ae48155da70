import type { ChartType } from "../../notebook/schema";
import type { Column } from "../../table/column";
import { namingColumn } from "../../table/labels";
import { columnsOfType, type Table } from "../../table/table";
import { isPlain } from "../groups";
import { remember } from "../remember";
import { MOST_BAR_GROUPS } from "./bars";

/** A date or time column that rises from row to row. */
function clockOf(table: Table): Column | undefined {
  return columnsOfType(table, "date", "number").find(
    (column) =>
      (column.type === "date" || /^(time(stamp)?|year)$/i.test(column.name)) &&
      remember(column, "rises", () =>
        column.values.every((value, row, values) => row === 0 || value > values[row - 1]),
      ),
  );
}

function categoryOf(table: Table, most: number): Column | undefined {
  return columnsOfType(table, "text").find(
    ({ dictionary }) => dictionary.length > 1 && dictionary.length <= most,
  );
}

export function defaultChartType(table: Table, seriesCount: number): ChartType {
  // Bars while each is wide enough to read. After that, too few rows for a histogram still make a box.
  if (table.rowCount <= MOST_BAR_GROUPS / 2) return table.rowCount * seriesCount <= 64 ? "bars" : "box";
  return clockOf(table) ? "lines" : "histogram";
}

/** The columns that can label bars, order lines or colour dots. */
export function byOptionsFor(type: ChartType, table: Table): Column[] {
  if (type === "histogram" || type === "box") return [];
  return type === "lines" ? columnsOfType(table, "date", "number") : table.columns.filter(isPlain);
}

export function defaultBy(type: ChartType, table: Table): Column | undefined {
  if (type === "lines") return clockOf(table);
  if (type === "scatter") return categoryOf(table, 9);
  if (type !== "bars") return undefined;
  return table.rowCount <= MOST_BAR_GROUPS ? namingColumn(table) : categoryOf(table, MOST_BAR_GROUPS);
}
