import { UnsuitableColumns, UserError } from "../../problems";
import type { Column, ColumnType } from "../../table/column";
import { getColumn, type Table, withoutSplitColumn } from "../../table/table";
import { quoted } from "../../wording";
import { param } from "../core/params";
import type { Picture } from "../core/picture";

export const PLAIN_TYPES: ColumnType[] = ["number", "text", "boolean", "date"];
export const ALL_TYPES: ColumnType[] = [...PLAIN_TYPES, "tokens", "vector"];

export function assertChosenOnce(names: readonly string[]): void {
  const seen = new Set<string>();
  const repeated = names.find((name) => seen.size === seen.add(name).size);
  if (repeated !== undefined) throw new UserError(`${quoted(repeated)} is chosen twice. Remove one.`);
}

export function assertSomeChosen(names: readonly string[]): void {
  if (names.length === 0)
    throw new UnsuitableColumns("No column is chosen. Choose at least one (inputCols).");
  assertChosenOnce(names);
}

/** `nameAfter` gives nothing for a column that goes. */
export async function pictureOfColumns(
  input: Table,
  nameAfter: (name: string) => string | undefined,
): Promise<Picture> {
  const { columnChangePicture } = await import("./column-change.picture");
  return columnChangePicture(input, nameAfter);
}

export const comparedColumnsParam = param.optional(
  param.columns({ label: "Columns (all if none)", help: "The columns to look at.", accepts: ALL_TYPES }),
);

export function comparedColumns(table: Table, names: readonly string[] | undefined): readonly Column[] {
  return names?.length ? names.map((name) => getColumn(table, name)) : withoutSplitColumn(table).columns;
}

export function isGap(value: number, missingValue: number): boolean {
  return Number.isNaN(value) || value === missingValue;
}
