import { countOf, quoted } from "../../wording";
import type { Reading } from "../reading";

/** Times of day, durations and errors are text, as the sheet shows them. */
export type SheetCell = string | number | boolean | Date;

/** Counted from 0, both ends included. */
export interface MergedRange {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

export interface Sheet {
  name: string;
  isHidden: boolean;
  /** From the cell A1. Empty rows and cells are holes in the arrays. */
  rows: SheetCell[][];
  merges: MergedRange[];
  /** Some cells are text that their number format gave them, which other readers take as stored. */
  hasFormattedText: boolean;
}

/** The whole rectangle up to a sheet's farthest value is read. */
const MAX_SHEET_CELLS = 50_000_000;

export function widthOf({ rows }: Sheet): number {
  return rows.reduce((widest, row) => Math.max(widest, row.length), 0);
}

function columnLetters(column: number): string {
  if (column === 0) return "";
  return columnLetters(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26));
}

export function assertSheetFits(name: string, rows: number, columns: number, reading: Reading): void {
  if (rows * columns <= MAX_SHEET_CELLS) return;
  throw reading.refusal(
    `has a sheet, ${quoted(name)}, that reaches to column ${columnLetters(columns)} and row ${rows}, and the limit is ${countOf(MAX_SHEET_CELLS, "cell")}. Delete stray cells far from the table, or save it as CSV.`,
  );
}
