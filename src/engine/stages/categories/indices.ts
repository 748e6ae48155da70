import { type Fix, UserError } from "../../problems";
import type { NumberColumn } from "../../table/column";
import { rowsWhere } from "../../table/rows";
import type { Table } from "../../table/table";
import { formatNumber, quoted } from "../../wording";
import { namedRows } from "../core/invalid";
import { type Param, param } from "../core/params";

/** The largest index that Spark's 32-bit integers hold. */
export const MAX_INDEX = 2 ** 31 - 1;

export function isIndex(value: number): boolean {
  return Number.isInteger(value) && value >= 0 && value <= MAX_INDEX;
}

/** The encoders cannot skip rows. */
export function unseenParam(keep: string): Param<"error" | "keep"> {
  return param.choice({
    label: "Unseen categories",
    help: "What to do with a category that the training rows did not have.",
    default: "error",
    options: { error: "Stop with an error", keep },
    transformOnly: true,
  });
}

/** Stops at the first value that `isBad`. `why` follows "“x” holds 7 (row 3), ". */
export function refuseValues(
  table: Table,
  { name, values }: Pick<NumberColumn, "name" | "values">,
  isBad: (value: number, row: number) => boolean,
  why: string,
  fixes?: Fix[],
): void {
  const first = values.findIndex(isBad);
  if (first < 0) return;
  const value = values[first];
  const rows = rowsWhere(table.rowCount, (row) => Object.is(values[row], value) && isBad(value, row));
  const shown = Number.isNaN(value) ? "a missing value" : formatNumber(value, 15);
  throw new UserError(`${quoted(name)} holds ${shown} (${namedRows(table, rows)}), ${why}`, fixes);
}

export const NOT_AN_INDEX =
  "which is not a category index (0, 1, 2…). Put a StringIndexer or a Bucketizer in front.";

export function labelOfIndex({ categories }: NumberColumn, index: number): string {
  return categories?.labels?.[index] ?? String(index);
}

/** The name of what the indices stand for: "Species" for "Species_Index". */
export function subjectOf(column: NumberColumn): string {
  return (column.categories?.labels && column.sources?.length === 1 && column.sources[0]) || column.name;
}

/** An unseen value is one more category, after the last. */
export function categoryOf(value: number, count: number): number {
  return value < 0 || value >= count ? count : Math.trunc(value);
}
