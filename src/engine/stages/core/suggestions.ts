import type { Column, ColumnOf, ColumnType, NumberColumn } from "../../table/column";
import { statisticsOf } from "../../table/statistics";
import { columnsOfType, type Table } from "../../table/table";

/** The column of these types that was added last, which is usually the one that the user means. */
export function newestColumn<Type extends ColumnType>(
  table: Table,
  ...types: Type[]
): ColumnOf<Type> | undefined {
  return columnsOfType(table, ...types).at(-1);
}

function isCounter({ values }: NumberColumn): boolean {
  return values.length > 20 && values.every((value, row) => value === values[0] + row);
}

/** Number columns that measure something: not ids, category indices, row counters or empty ones. */
export function measurementColumns(table: Table): NumberColumn[] {
  const usable = columnsOfType(table, "number").filter(
    (column) => column.linear || table.rowCount === 0 || statisticsOf(column.values).count > 0,
  );
  const isLabel = (column: NumberColumn): boolean =>
    column.categories !== undefined ||
    /^(id|index|label)$|[ _.]id$/i.test(column.name) ||
    (!column.linear && isCounter(column));
  const measurements = usable.filter((column) => !isLabel(column));
  return measurements.length > 0 ? measurements : usable;
}

/** Of `columns`, those that no later one among them was made from: `mass_Scaled` rather than `mass`. */
export function latestVersions<C extends Column>(columns: readonly C[]): C[] {
  const superseded = new Set(columns.flatMap((column) => column.sources ?? []));
  return columns.filter((column) => !superseded.has(column.name));
}
