import writeWorkbook, { type Cell } from "write-excel-file/universal";
import { type Notice, UserError } from "../../problems";
import { cellAt } from "../../table/cells";
import { type Column, isMissing } from "../../table/column";
import type { Table } from "../../table/table";
import type { Task } from "../../task";
import { MILLISECONDS_PER_DAY } from "../../time";
import { countOf, quoted } from "../../wording";
import type { WrittenTable } from "./written-table";
import { listText } from "./json-lists";
import { OWN_SHEET } from "./text-parts";

const SHEET = { rows: 1_048_575, columns: 16_384, cellCharacters: 32_767 };
/** The workbook is built whole in memory. */
const MOST_CELLS = 5_000_000;
/** Excel's calendar is only right from here on. */
const FIRST_DATE = Date.UTC(1900, 2, 1);
const WAY_OUT = "Write CSV or Parquet instead.";

/** A workbook writes what XML cannot hold as _x000D_, and so must escape text that looks like that. */
function textCell(text: string): string {
  // The writer mistakes "constructor" for a string that it has stored already. It drops the NUL again.
  if (text in Object.prototype) return `${text}\0`;
  return text.replace(
    /_(?=x[\da-f]{4}_)|[^\t\n\P{Cc}]|[\ufdd0-\ufdef\ufffd-\uffff]/giu,
    (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
  );
}

/** Days since 30 December 1899. A time is nudged up, so that a reader that rounds down keeps its millisecond. */
function serialOf(time: number): number {
  return (
    (time - Date.UTC(1899, 11, 30) + (time % MILLISECONDS_PER_DAY === 0 ? 0 : 0.01)) / MILLISECONDS_PER_DAY
  );
}

function cellOf(column: Column, row: number): Cell {
  if (isMissing(column, row)) return null;
  if (column.type === "date" && column.values[row] >= FIRST_DATE) {
    return {
      value: serialOf(column.values[row]),
      type: Number,
      format: column.hasTime ? "yyyy-mm-dd hh:mm:ss" : "yyyy-mm-dd",
    };
  }
  const cell = cellAt(column, row);
  if (typeof cell === "boolean" || (typeof cell === "number" && Number.isFinite(cell))) return cell;
  const text = column.type === "tokens" || column.type === "vector" ? listText(column, row) : String(cell);
  if (text.length > SHEET.cellCharacters) {
    throw new UserError(
      `Row ${row + 1} of ${quoted(column.name)} needs ${countOf(text.length, "character")}, and an Excel cell holds ${countOf(SHEET.cellCharacters, "character")}. ${WAY_OUT}`,
    );
  }
  return { value: textCell(text), type: String };
}

/** ECMA-376, "Office Open XML File Formats", Part 1, section 18 (SpreadsheetML). */
export async function writeXlsx(table: Table, task: Task): Promise<WrittenTable> {
  const { rowCount, columns } = table;
  if (rowCount > SHEET.rows || columns.length > SHEET.columns || rowCount * columns.length > MOST_CELLS) {
    throw new UserError(
      `A table of ${countOf(rowCount, "row")} and ${countOf(columns.length, "column")} is too large for an Excel file: the limits are ${countOf(SHEET.rows, "row")}, ${countOf(SHEET.columns, "column")} and ${countOf(MOST_CELLS, "cell")}. ${WAY_OUT}`,
    );
  }
  const rows: Cell[][] = [
    columns.map(({ name }) => ({ value: textCell(name), type: String, fontWeight: "bold" })),
  ];
  for (let row = 0; row < rowCount; row++) {
    rows.push(columns.map((column) => cellOf(column, row)));
    if (row % 4096 === 0) await task.checkpoint(row / rowCount / 2);
  }
  const widths = columns.map(({ name, type }) => ({
    width: Math.min(40, Math.max(type === "date" ? 20 : 12, name.length + 2)),
  }));
  const blob = await writeWorkbook(rows, { sheet: OWN_SHEET, stickyRowsCount: 1, columns: widths }).toBlob();
  const notices: Notice[] = [];
  if (rowCount > 0 && rows[rowCount].every((cell) => cell === null)) {
    notices.push({
      level: "warning",
      message: "The table ends in rows with no values, which a sheet does not keep.",
    });
  }
  return { blob, notices };
}
