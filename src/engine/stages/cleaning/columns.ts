import type { Column } from "../../table/column";
import { getColumn, type Table, withoutSplitColumn } from "../../table/table";
import { ALL_TYPES } from "../core/column-lists";
import { param } from "../core/params";

export const comparedColumnsParam = param.optional(
  param.columns({ label: "Columns (all if none)", help: "The columns to look at.", accepts: ALL_TYPES }),
);

export function comparedColumns(table: Table, names: readonly string[] | undefined): readonly Column[] {
  return names?.length ? names.map((name) => getColumn(table, name)) : withoutSplitColumn(table).columns;
}

export function isGap(value: number, missingValue: number): boolean {
  return Number.isNaN(value) || value === missingValue;
}
