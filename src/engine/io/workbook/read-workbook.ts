import { MILLISECONDS_PER_DAY } from "../../time";
import { formatDate, quotedList } from "../../wording";
import { parseList } from "../cells/lists";
import { columnOfValues } from "../cells/values";
import type { LoadedTable } from "../decisions";
import { readGrid } from "../grid/grid";
import { distinctNames } from "../grid/names";
import type { ReadColumn, Reading } from "../reading";
import { numberText, OWN_SHEET } from "../write/text-parts";
import { chooseSheet } from "./choose-sheet";
import { fillMergedCells } from "./merged-cells";
import { assertSheetFits, type Sheet, type SheetCell, widthOf } from "./sheet";

/** Values that a sheet can only hold as text: infinities, and dates before March 1900. */
const NO_CELL_FOR = /^(?:-?Infinity$|(?:0\d|1[0-8])\d\d-|1900-0[12])/;

type Format = "xlsx" | "xls" | "ods";
type Row = (SheetCell | null)[];

function cellText(cell: SheetCell | null): string {
  if (typeof cell === "number") return numberText(cell);
  if (cell instanceof Date) return formatDate(cell.getTime(), cell.getTime() % MILLISECONDS_PER_DAY !== 0);
  return String(cell ?? "").trim();
}

/** A sheet that Scalebook wrote needs no guessing: text is text, and the first row is the header. */
async function readOwnSheet([header, ...rows]: Row[], reading: Reading): Promise<LoadedTable> {
  const read: ReadColumn[] = [];
  for (const [at, name] of distinctNames(header.map((cell) => String(cell ?? ""))).entries()) {
    const cells = rows.map((row) => row[at] ?? null);
    const lists = cells.map((cell) =>
      typeof cell === "string" ? parseList(cell) : cell === null ? null : undefined,
    );
    const isText = cells.every(
      (cell) => cell === null || (typeof cell === "string" && !NO_CELL_FOR.test(cell)),
    );
    read.push(await columnOfValues(name, lists.includes(undefined) ? cells : lists, reading, isText));
  }
  Object.assign(reading.decided, { headerLine: 1, headerRows: 1 });
  return reading.finish("xlsx", rows.length, read);
}

async function readSheet(format: Format, sheet: Sheet, reading: Reading): Promise<LoadedTable> {
  const width = widthOf(sheet);
  assertSheetFits(sheet.name, sheet.rows.length, width, reading);
  if (sheet.hasFormattedText) reading.quirk("formatted-cells");
  const data = Array.from(sheet.rows, (cells: SheetCell[] | undefined): Row => {
    const row: Row = [];
    if (cells) for (let at = 0; at < width; at++) row.push(cells[at] ?? null);
    return row;
  });

  const { headerLine, headerRows, footerRows } = reading.options;
  const isOwn = format === "xlsx" && sheet.name === OWN_SHEET && data[0].length > 0;
  const isUnedited = isOwn && sheet.merges.length === 0 && data[0].every((cell) => typeof cell === "string");
  if (isUnedited && (headerLine ?? headerRows ?? footerRows) === undefined)
    return readOwnSheet(data, reading);
  const rows = data.map((row, index) => {
    const cells = row.map(cellText);
    return { cells: cells.some(Boolean) ? cells : [], line: index + 1 };
  });
  fillMergedCells(rows, sheet.merges, reading);
  // Number cells were just written with a point, which must never pass for a thousands mark.
  const hasFractions = data.some((row) => row.some((cell) => typeof cell === "number" && cell % 1 !== 0));
  return readGrid(format, rows, reading, hasFractions ? Array(width + 1).fill(".") : []);
}

export async function readWorkbook(
  format: Format,
  open: () => Promise<Sheet[]>,
  reading: Reading,
): Promise<LoadedTable> {
  const kind = {
    xlsx: "an Excel workbook",
    xls: "an Excel workbook (.xls)",
    ods: "an OpenDocument workbook",
  };
  const sheets = await reading.orDamaged(kind[format], open);
  const shown = sheets.filter(({ rows, isHidden }) => rows.length > 0 && !isHidden);
  if (!reading.options.combine || reading.options.sheet !== undefined || shown.length === 0)
    return readSheet(format, chooseSheet(sheets, reading), reading);

  reading.decided.sheets = sheets.map(({ name }) => name);
  const hidden = sheets.filter(({ rows, isHidden }) => rows.length > 0 && isHidden).map(({ name }) => name);
  if (hidden.length > 0) reading.notice("info", `Left out what is hidden: ${quotedList(hidden)}.`);
  const pieces = shown.map((sheet) => ({
    name: sheet.name,
    read(own: Reading): Promise<LoadedTable> {
      own.decided.sheet = sheet.name;
      return readSheet(format, sheet, own);
    },
  }));
  return (await import("../combine")).combine(pieces, "sheet", reading);
}
