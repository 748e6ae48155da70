import { type Fix, type Notice, UserError } from "../../problems";
import { type Column, isMissing } from "../../table/column";
import { keepRows, rowsWhere } from "../../table/rows";
import { missingCount } from "../../table/statistics";
import { rowNumber, type Table } from "../../table/table";
import { countOf, listOf, quoted } from "../../wording";
import { type Param, param } from "./params";
import type { StageContext } from "./stage";

export type HandleInvalid = "error" | "skip" | "keep";

export const SKIP_ROWS: Fix = { label: "Skip these rows", params: { handleInvalid: "skip" } };

/** `label` names what is invalid ("Missing values"), and `keep` what keeping does ("Keep as missing"). */
export function handleInvalidParam(label: string, keep: string): Param<HandleInvalid> {
  return param.choice({
    label,
    help: "What to do with a row that the stage cannot take.",
    default: "error",
    options: { error: "Stop with an error", skip: "Skip the row", keep },
  });
}

/** "row 4", "rows 4, 9, 12 and 30 more". */
export function namedRows(table: Table, rows: ArrayLike<number>): string {
  const first = Array.from({ length: Math.min(3, rows.length) }, (_, at) =>
    String(rowNumber(table, rows[at])),
  );
  return `${rows.length === 1 ? "row" : "rows"} ${listOf(first, 3, rows.length)}`;
}

/** "2 rows have no “mass” (rows 4 and 340)." */
export function describeMissing(table: Table, column: Column): string {
  const rows = rowsWhere(table.rowCount, (row) => isMissing(column, row));
  return `${countOf(rows.length, "row has", "rows have")} no ${quoted(column.name)} (${namedRows(table, rows)}).`;
}

/** For stages that Spark refuses to run on a missing value, and that have no `handleInvalid`. */
export function assertNoneMissing(table: Table, column: Column): void {
  if (missingCount(column) === 0) return;
  throw new UserError(`${describeMissing(table, column)} Drop these rows first.`, [
    {
      label: "Drop these rows",
      insertBefore: [{ stage: "DropMissing", params: { inputCols: [column.name] } }],
    },
  ]);
}

/** Drops the invalid rows and says so. `why` ends the sentence "Skipped 2 rows (…)". */
export function skipRows(
  table: Table,
  isInvalid: (row: number) => boolean,
  why: string,
  context: StageContext,
  fixes?: Fix[],
): Table {
  const skipped = rowsWhere(table.rowCount, isInvalid);
  if (skipped.length === 0) return table;
  const message = `Skipped ${countOf(skipped.length, "row")} ${why} (${namedRows(table, skipped)}).`;
  context.notice({ level: "info", message, fixes } satisfies Notice);
  return keepRows(table, (row) => !isInvalid(row));
}
