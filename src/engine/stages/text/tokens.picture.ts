import type { RawParams } from "../../problems";
import { remember } from "../../summaries/remember";
import { cellAt } from "../../table/cells";
import type { Column } from "../../table/column";
import { rowsWhere } from "../../table/rows";
import { getColumn, rowNumber, type Table } from "../../table/table";
import { shorten } from "../../wording";
import type { StageRun } from "../core/stage";
import { type RowPage, rowPage } from "./row-page";
import { rankCodes, rowCodes, tokenCounts, tokenLabel } from "./tokens";

export interface Chip {
  label: string;
  isRemoved: boolean;
}

export interface TokenRow {
  row: number;
  number: number;
  /** What went in. Absent where the chips show it, with the removed ones struck out. */
  text?: string;
  chips: Chip[];
  hiddenChips: number;
  count: number;
  countBefore: number;
}

/** Some rows as chips, and the most common tokens of all rows. */
export interface TokensPicture {
  kind: "tokens";
  column: string;
  /** The outputs to choose from. */
  columns: string[];
  isRemoval: boolean;
  page: RowPage;
  rows: TokenRow[];
  commonest: (Chip & { count: number })[];
  total: number;
  totalBefore: number;
  distinct: number;
}

declare module "../core/picture" {
  interface PictureKinds {
    tokens: TokensPicture;
  }
}

const ROWS = 4;
const MOST_CHIPS = 30;
const COMMONEST = 12;

export function rowText(column: Column, row: number): string {
  const cell = cellAt(column, row);
  return shorten(Array.isArray(cell) ? cell.join(" ") : String(cell ?? "(missing)"), 200);
}

/** In a removal, `output` shares the dictionary of `input`, and a token goes everywhere or nowhere. */
export function tokensPicture(
  table: Table,
  input: string,
  output: string,
  choices: RawParams,
  manner?: "removal",
): TokensPicture {
  const isRemoval = manner === "removal";
  const after = getColumn(table, output, "tokens");
  const shown = isRemoval ? getColumn(table, input, "tokens") : after;
  const { kept, top, distinct } = remember(after, "token counts", () => {
    const counts = tokenCounts(shown);
    const cutoff = Math.max(1, counts.toSorted().at(-COMMONEST) ?? 0);
    const frequent = rowsWhere(counts.length, (code) => counts[code] >= cutoff);
    const ranked = rankCodes([...frequent], counts, shown.dictionary);
    const left = isRemoval ? tokenCounts(after) : counts;
    return {
      kept: left,
      top: ranked.slice(0, COMMONEST).map((code) => [code, counts[code]]),
      distinct: rowsWhere(left.length, (code) => left[code] > 0).length,
    };
  });
  const chip = (code: number): Chip => ({
    label: shorten(tokenLabel(shown.dictionary[code]), 60),
    isRemoved: kept[code] === 0,
  });
  const [page, rows] = rowPage(table.rowCount, ROWS, choices);
  return {
    kind: "tokens",
    column: output,
    columns: [output],
    isRemoval,
    page,
    rows: rows.map((row) => {
      const codes = rowCodes(shown, row);
      return {
        row,
        number: rowNumber(table, row),
        text: isRemoval ? undefined : rowText(getColumn(table, input), row),
        chips: Array.from(codes.subarray(0, MOST_CHIPS), chip),
        hiddenChips: Math.max(0, codes.length - MOST_CHIPS),
        count: rowCodes(after, row).length,
        countBefore: codes.length,
      };
    }),
    commonest: top.map(([code, count]) => ({ ...chip(code), count })),
    total: after.codes.length,
    totalBefore: shown.codes.length,
    distinct,
  };
}

/** For stages whose output is a new list of tokens. */
export function newTokensPicture(
  { output, read, added }: StageRun<unknown, unknown>,
  choices: RawParams,
): TokensPicture {
  return tokensPicture(output, read[0].name, added[0].name, choices);
}
