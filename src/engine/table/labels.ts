import { countOf, formatNumber, shorten } from "../wording";
import { cellAt } from "./cells";
import { type Column, isMissing, type TextColumn } from "./column";
import { columnsOfType, rowNumber, type Table } from "./table";
import { allTexts } from "./text-list";

/** A text column that gives every row a short name of its own. */
export function namingColumn(table: Table): TextColumn | undefined {
  if (table.rowCount > 5000) return undefined;
  return columnsOfType(table, "text").find(
    ({ codes, dictionary }) =>
      dictionary.length >= table.rowCount &&
      new Set(codes).size === table.rowCount &&
      !codes.includes(-1) &&
      allTexts(dictionary).every((text) => text.length <= 40),
  );
}

/** "GAMMA" where rows have names, otherwise "row 4". */
export function rowLabel(table: Table, row: number): string {
  const names = namingColumn(table);
  return names ? names.dictionary.at(names.codes[row])! : `row ${rowNumber(table, row)}`;
}

/** A plain cell as the text of an axis or a legend. */
export function cellLabel(column: Column, row: number): string {
  const cell = cellAt(column, row);
  if (cell === null) return "(missing)";
  if (typeof cell !== "number") return String(cell);
  const category = column.type === "number" ? column.categories?.labels?.[cell] : undefined;
  return category ?? (Number.isInteger(cell) ? String(cell) : formatNumber(cell, 12));
}

/** A cell of any type, short enough for a preview. */
export function previewCell(column: Column, row: number): string {
  if (column.type === "vector" && !isMissing(column, row)) return countOf(column.size, "slot");
  return shorten(cellLabel(column, row), 28);
}
