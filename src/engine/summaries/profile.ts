import type { ColumnType } from "../table/column";
import { missingCount, statisticsOf } from "../table/statistics";
import type { Table } from "../table/table";

export interface ColumnProfile {
  name: string;
  type: ColumnType;
  missing: number;
  /** Null unless the column holds numbers. */
  min: number | null;
  max: number | null;
  mean: number | null;
}

export function profileColumns(table: Table): ColumnProfile[] {
  return table.columns.map((column) => {
    const statistics = column.type === "number" ? statisticsOf(column.values) : undefined;
    const { min = null, max = null, mean = null } = statistics?.count ? statistics : {};
    return { name: column.name, type: column.type, missing: missingCount(column), min, max, mean };
  });
}
