import readWorkbook from "read-excel-file/universal";
import { formatDate, quoted, quotedList } from "../wording";
import { parseList } from "./cells/lists";
import { columnOfValues, DAY } from "./cells/values";
import type { LoadedTable } from "./decisions";
import { readGrid } from "./grid/grid";
import { distinctNames } from "./grid/names";
import type { ReadColumn, Reading } from "./reading";
import { prepareWorkbook } from "./source/workbook";
import { numberText, OWN_SHEET } from "./write/text-parts";

/** Values that a sheet can only hold as text: infinities, and dates before March 1900. */
const NO_CELL_FOR = /^(?:-?Infinity$|(?:0\d|1[0-8])\d\d-|1900-0[12])/;

/** A sheet stores a time as a fraction of a day, and the reader rounds that down. */
function exactTime(date: Date): number {
  const time = date.getTime();
  return (time + 1) % 1000 === 0 ? time + 1 : time;
}

function cellText(cell: unknown): string {
  if (typeof cell === "number") return numberText(cell);
  if (!(cell instanceof Date)) return String(cell ?? "").trim();
  const time = exactTime(cell);
  if (Number.isNaN(time)) return "#NUM!";
  // A time of day with no date is stored as one on the day before 1900.
  const isTimeOfDay = time >= Date.UTC(1899, 11, 30) && time < Date.UTC(1899, 11, 31);
  return isTimeOfDay ? new Date(time).toISOString().slice(11, 19) : formatDate(time, time % DAY !== 0);
}

function filledCells(rows: unknown[][]): number {
  return rows.slice(0, 1000).reduce((sum, row) => sum + row.filter((cell) => cell !== null).length, 0);
}

/** A sheet that Scalebook wrote needs no guessing: text is text, and the first row is the header. */
async function readOwnSheet([header, ...rows]: unknown[][], reading: Reading): Promise<LoadedTable> {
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

export async function readXlsx(blob: Blob, reading: Reading): Promise<LoadedTable> {
  const sheets = await reading.orDamaged("an Excel workbook", () =>
    prepareWorkbook(blob, reading).then((prepared) => readWorkbook(prepared, { trim: false })),
  );
  const names = sheets.map(({ sheet }) => sheet);
  const { sheet: wanted, headerLine, headerRows, footerRows } = reading.options;
  const sizes = sheets.map(({ data }) => filledCells(data));
  // The first sheet, unless it is only a cover or a few notes.
  const isTable = (at: number): boolean =>
    sizes[at] > 0 && (sizes[at] * 10 >= Math.max(...sizes) ? sheets[at].data[0].length > 1 : sizes[at] >= 40);
  const firstTable = names.findIndex((_, at) => isTable(at));
  const at =
    wanted === undefined
      ? firstTable >= 0
        ? firstTable
        : sizes.indexOf(Math.max(...sizes))
      : names.indexOf(wanted);
  const fixes = names
    .filter((_, other) => other !== at && sizes[other] > 0)
    .map((sheet) => ({ label: `Read ${quoted(sheet)}`, importOptions: { sheet } }));
  if (at < 0 && wanted !== undefined)
    throw reading.refusal(
      `has no sheet ${quoted(wanted)}. Choose from ${quotedList(names, 12)}.`,
      ...fixes.slice(0, 4),
    );
  if (!sizes[at])
    throw wanted === undefined
      ? reading.emptyFile()
      : reading.refusal(
          `has nothing on the sheet ${quoted(wanted)}: it is empty. Choose another sheet.`,
          ...fixes.slice(0, 4),
        );
  if (wanted === undefined && fixes.length > 0) {
    reading.notice(
      "info",
      `Read the sheet ${quoted(names[at])}. The workbook also has ${quotedList(names.filter((_, other) => other !== at))}.`,
      ...fixes.slice(0, 4),
    );
  }
  Object.assign(reading.decided, { sheet: names[at], sheets: names });

  const data: unknown[][] = sheets[at].data;
  const isUnedited = names[at] === OWN_SHEET && data[0].every((cell) => typeof cell === "string");
  if (isUnedited && (headerLine ?? headerRows ?? footerRows) === undefined)
    return readOwnSheet(data, reading);
  const rows = data.map((row, index) => {
    const cells = row.map(cellText);
    return { cells: cells.some(Boolean) ? cells : [], line: index + 1 };
  });
  // Number cells were just written with a point, which must never pass for a thousands mark.
  const hasFractions = data.some((row) => row.some((cell) => typeof cell === "number" && cell % 1 !== 0));
  return readGrid("xlsx", rows, reading, hasFractions ? Array(data[0].length + 1).fill(".") : []);
}
