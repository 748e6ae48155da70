import { codingOf } from "../table/coding";
import type { Column, ColumnOf } from "../table/column";
import { largestCounts } from "../table/distinct";
import { cellLabel } from "../table/labels";
import { pick } from "../table/pick";
import { remember } from "./remember";

export type PlainColumn = ColumnOf<"number" | "text" | "boolean" | "date">;

export function isPlain(column: Column): column is PlainColumn {
  return column.type !== "tokens" && column.type !== "vector";
}

/** A chart that is split by a category draws this many of its most common values. */
export const MOST_SPLIT_GROUPS = 12;

/** The rows of a table sorted into the distinct values of one column. */
export interface Groups {
  /** For each row, its position in `labels`; −1 for a value that did not make the cut. */
  groupOfRow: Int32Array;
  labels: string[];
  sizes: number[];
  /** How many distinct values there are, those cut included. */
  total: number;
}

/** The `most` most common values: texts in order of first appearance, numbers and dates ascending. */
export function groupsOf(column: PlainColumn, most: number): Groups {
  return remember(column, `groups ${most}`, () => {
    const keys = column.type === "text" ? column.codes : column.values;
    const { codeOfRow, firstRows, sizes } = codingOf(keys);
    const keyOf = (code: number): number => keys[firstRows[code]];
    const kept = largestCounts(sizes, most).sort(
      column.type === "text"
        ? (a, b) => a - b
        : (a, b) => keyOf(a) - keyOf(b) || Number(Number.isNaN(keyOf(a))) - Number(Number.isNaN(keyOf(b))),
    );
    const places = new Int32Array(sizes.length).fill(-1);
    kept.forEach((code, place) => (places[code] = place));
    return {
      groupOfRow: places.every((place, code) => place === code) ? codeOfRow : pick(places, codeOfRow),
      labels: kept.map((code) => cellLabel(column, firstRows[code])),
      sizes: kept.map((code) => sizes[code]),
      total: sizes.length,
    };
  });
}
