import { isMissing } from "../../table/column";
import { previewCell } from "../../table/labels";
import { getColumn, rowNumber, type Table } from "../../table/table";

export interface ExcerptCell {
  text: string;
  /** Cells of one colour before and after hold the same values. */
  colour?: number;
  isMissing?: boolean;
}

/** A few rows and columns of a table. */
export interface Excerpt {
  rowCount: number;
  columnCount: number;
  header: ExcerptCell[];
  rows: { row: number; number: number; cells: ExcerptCell[] }[];
}

/** Where a sorted column's values lie in the table, for evenly spaced rows. */
export interface OrderPlot {
  column: string;
  /** False where the values are only ranks in the column's order. */
  isNumeric: boolean;
  step: number;
  sides: { place: number; value: number; label: string }[][];
}

/** A corner of the table before a stage that moves its cells, and where they are after it. */
export interface ExcerptsPicture {
  kind: "excerpts";
  before: Excerpt;
  after: Excerpt;
  order?: OrderPlot;
}

declare module "../core/picture" {
  interface PictureKinds {
    excerpts: ExcerptsPicture;
  }
}

export const SHOWN_ROWS = 8;

/** `colourOf` is asked without a row for the heading. */
export function excerptOf(
  table: Table,
  names: readonly string[],
  rows: ArrayLike<number>,
  colourOf: (name: string, row?: number) => number | undefined,
): Excerpt {
  const columns = names.map((name) => getColumn(table, name));
  return {
    rowCount: table.rowCount,
    columnCount: table.columns.length,
    header: names.map((name) => ({ text: name, colour: colourOf(name) })),
    rows: Array.from(rows, (row) => ({
      row,
      number: rowNumber(table, row),
      cells: columns.map((column) => ({
        text: previewCell(column, row),
        colour: colourOf(column.name, row),
        isMissing: isMissing(column, row),
      })),
    })),
  };
}
