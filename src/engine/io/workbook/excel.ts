import { type CellObject, read, type WorkBook, type WorkSheet } from "@e965/xlsx";
import type { Reading } from "../reading";
import { numberReader, type ShowNumber } from "./number-format";
import type { Sheet, SheetCell } from "./sheet";
import { type Parts, RETURN_GUARD, standardPackage } from "./xlsx-package";

/** By their codes in an .xls file ([MS-XLS], BErr). */
const ERRORS: Record<number, string> = {
  0x00: "#NULL!",
  0x07: "#DIV/0!",
  0x0f: "#VALUE!",
  0x17: "#REF!",
  0x1d: "#NAME?",
  0x24: "#NUM!",
};

function parse(bytes: Uint8Array): WorkBook {
  return read(bytes, { dense: true, cellNF: true, cellText: false, cellHTML: false, cellFormula: false });
}

function cellsOf(source: WorkSheet, is1904: boolean): Pick<Sheet, "rows" | "hasFormattedText"> {
  const readers = new Map<CellObject["z"], ShowNumber>();
  const rows: SheetCell[][] = [];
  let hasFormattedText = false;
  const valueOf = ({ t: type, v: value, z: format }: CellObject): SheetCell | undefined => {
    if (type === "e") return ERRORS[value as number] ?? "#N/A";
    if (typeof value === "string") return value.replaceAll(`\r${RETURN_GUARD}`, "\r") || undefined;
    if (typeof value !== "number") return value;
    if (!readers.has(format)) readers.set(format, numberReader(String(format ?? ""), is1904));
    const shown = readers.get(format)!(value);
    hasFormattedText ||= typeof shown === "string" && !/^([01]\d|2[0-3]):\d\d:\d\d$/.test(shown);
    return shown;
  };
  (source["!data"] as CellObject[][] | undefined)?.forEach((cells, row) =>
    cells.forEach((cell, column) => {
      const value = valueOf(cell);
      if (value !== undefined) (rows[row] ??= [])[column] = value;
    }),
  );
  return { rows, hasFormattedText };
}

/** Chart sheets and macro sheets hold no table, and are left out. */
export function excelSheets(bytes: Uint8Array): Sheet[] {
  const { SheetNames, Sheets, Workbook } = parse(bytes);
  const is1904 = /^(1|true)$/.test(String(Workbook?.WBProps?.date1904));
  return SheetNames.flatMap((name, at) => {
    const source = Sheets[name];
    // The library passes over a sheet that it cannot parse.
    if (!source) throw new Error(`the sheet ${name} is unreadable`);
    if ((source["!type"] ?? "sheet") !== "sheet") return [];
    return {
      name,
      isHidden: Boolean(Workbook?.Sheets?.[at]?.Hidden),
      merges: (source["!merges"] ?? []).map(({ s, e }) => ({ top: s.r, bottom: e.r, left: s.c, right: e.c })),
      ...cellsOf(source, is1904),
    };
  });
}

export async function xlsxSheets(parts: Parts, reading: Reading): Promise<Sheet[]> {
  return excelSheets(await standardPackage(parts, reading));
}
