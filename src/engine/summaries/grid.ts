import { cellAt } from "../table/cells";
import { type Column, isMissing } from "../table/column";
import { numberAt } from "../table/linear";
import { readingRanksOf, sortRows } from "../table/order";
import { rowsWhere } from "../table/rows";
import { getColumn, rowNumber, type Table } from "../table/table";
import { tokensAt } from "../table/text";
import { rowSpan } from "../table/vector";
import { formatNumber, shorten } from "../wording";
import { numberStyleOf } from "./number-style";
import { remember } from "./remember";
import type { SelectedRows } from "./selection";
import { allTexts } from "../table/text-list";

export interface GridSort {
  column: string;
  descending: boolean;
}

export interface GridRow {
  /** Its position in the table, whatever the sort. */
  row: number;
  number: number;
  isTest: boolean;
  isSelected: boolean;
  /** Null is missing. `full` has every digit or character, where that differs from `text`. */
  cells: ({ text: string; full?: string; isRounded?: boolean } | null)[];
}

const MOST_ENTRIES = 40;

function cellText(column: Column, row: number, digits: number): string {
  if (column.type === "number") return String(numberAt(column, row));
  if (column.type === "tokens") return `[${tokensAt(column, row).slice(0, 500).join(", ")}]`;
  if (column.type !== "vector") return String(cellAt(column, row));
  const { storage, size } = column;
  const [start, end] = rowSpan(column, row);
  const entries = Array.from(
    storage.values.subarray(start, Math.min(end, start + MOST_ENTRIES)),
    (value, at) => {
      const text = Number.isNaN(value)
        ? "NaN"
        : formatNumber(value, digits > 15 ? digits : digits - 2).replaceAll(",", "");
      return storage.layout === "sparse" ? `${storage.indices[start + at]}: ${text}` : text;
    },
  );
  const list = entries.join(", ") + (end - start > MOST_ENTRIES ? ", …" : "");
  return storage.layout === "sparse" ? `{${list}} of ${size}` : `[${list}]`;
}

function sortKeys(column: Column, rowCount: number): Float64Array {
  if (column.type === "number" || column.type === "date") return column.values;
  const keyed = (key: (row: number) => number): Float64Array => {
    const keys = new Float64Array(rowCount);
    for (let row = 0; row < rowCount; row++) keys[row] = isMissing(column, row) ? NaN : key(row);
    return keys;
  };
  if (column.type === "boolean") return keyed((row) => column.values[row]);
  if (column.type === "tokens") return keyed((row) => column.offsets[row + 1] - column.offsets[row]);
  if (column.type === "vector")
    return keyed((row) =>
      column.storage.values.subarray(...rowSpan(column, row)).reduce((sum, x) => sum + x * x, 0),
    );
  const ranks = readingRanksOf(allTexts(column.dictionary));
  return keyed((row) => ranks[column.codes[row]]);
}

/** Missing values come last either way. Tokens sort by their number and vectors by their length. */
function sortedRows(table: Table, { column: name, descending }: GridSort): Uint32Array {
  const column = getColumn(table, name);
  return remember(column, `order ${descending}`, () =>
    sortRows(
      rowsWhere(table.rowCount, () => true),
      sortKeys(column, table.rowCount),
      descending,
    ),
  );
}

/** A few selected rows among thousands could not be found by scrolling. */
function selectedFirst({ mask, rows }: SelectedRows): Uint32Array {
  return remember(mask, "order", () => {
    const order = new Uint32Array(mask.length);
    order.set(rows);
    for (let row = 0, at = rows.length; row < mask.length; row++) if (!mask[row]) order[at++] = row;
    return order;
  });
}

export function gridRows(
  table: Table,
  names: readonly string[],
  start: number,
  end: number,
  sort?: GridSort,
  selected?: SelectedRows,
): GridRow[] {
  const columns = names.map((name) => getColumn(table, name));
  const order = sort ? sortedRows(table, sort) : selected && selectedFirst(selected);
  return Array.from({ length: Math.max(0, Math.min(end, table.rowCount) - start) }, (_, at) => {
    const row = order ? order[start + at] : start + at;
    const cells = columns.map((column) => {
      if (column.type === "number" ? Number.isNaN(numberAt(column, row)) : isMissing(column, row))
        return null;
      const text =
        column.type === "number"
          ? numberStyleOf(column, table.rowCount)(numberAt(column, row))
          : shorten(cellText(column, row, 6), 200);
      const full = shorten(cellText(column, row, 17), 2000);
      const isRounded =
        column.type === "number" &&
        Number(text.replaceAll(",", "").replaceAll("−", "-").replace("∞", "Infinity")) !==
          numberAt(column, row);
      return full === text ? { text } : { text, full, isRounded };
    });
    return {
      row,
      number: rowNumber(table, row),
      isTest: table.isTest?.[row] === 1,
      isSelected: selected?.mask[row] === 1,
      cells,
    };
  });
}
