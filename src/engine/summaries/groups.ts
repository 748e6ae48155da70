import type { Column, ColumnOf } from "../table/column";
import { cellLabel } from "../table/labels";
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
    const found = new Map<number, { key: number; row: number; size: number }>();
    for (let row = 0; row < keys.length; row++) {
      const group = found.get(keys[row]);
      if (group) group.size++;
      else found.set(keys[row], { key: keys[row], row, size: 1 });
    }
    const kept = [...found.values()].sort((a, b) => b.size - a.size).slice(0, most);
    kept.sort(
      column.type === "text"
        ? (a, b) => a.row - b.row
        : (a, b) => a.key - b.key || Number(Number.isNaN(a.key)) - Number(Number.isNaN(b.key)),
    );
    const places = new Map(kept.map(({ key }, place) => [key, place]));
    return {
      groupOfRow: new Int32Array(keys.length).map((_, row) => places.get(keys[row]) ?? -1),
      labels: kept.map(({ row }) => cellLabel(column, row)),
      sizes: kept.map(({ size }) => size),
      total: found.size,
    };
  });
}
