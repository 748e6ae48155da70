import { cellAt } from "../table/cells";
import { type Column, isMissing } from "../table/column";
import { numberAt } from "../table/linear";
import { ranksOf, sortRows } from "../table/order";
import { rowsWhere } from "../table/rows";
import { missingCount } from "../table/statistics";
import { getColumn, rowNumber, type Table } from "../table/table";
import { tokensAt } from "../table/text";
import { rowSpan } from "../table/vector";
import { countOf, formatDate, formatNumber, shorten } from "../wording";
import { histogramOf } from "./charts/distributions";
import { finiteRange } from "./distribution";
import { remember } from "./remember";
import { colourOf, numberSeries } from "./series";

export interface GridSort {
  column: string;
  descending: boolean;
}

export interface GridRow {
  /** Its position in the table, whatever the sort. */
  row: number;
  number: number;
  isTest: boolean;
  /** Null is missing. `full` is set when `text` is rounded or cut. */
  cells: ({ text: string; full?: string } | null)[];
}

export interface ColumnHeading {
  missing: number;
  /** Heights of a small histogram, or of the commonest values. */
  bars: number[];
  colour?: number;
  caption: string;
}

const COMPACT = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 3 });
const MOST_ENTRIES = 40;

function cellText(column: Column, row: number, digits: number): string {
  if (column.type === "number") {
    const value = numberAt(column, row);
    // Years and ids read wrongly with thousands marks.
    return digits > 15 || Number.isSafeInteger(value) ? String(value) : formatNumber(value, digits);
  }
  if (column.type === "tokens") return `[${tokensAt(column, row).slice(0, 500).join(", ")}]`;
  if (column.type !== "vector") return String(cellAt(column, row));
  const { storage, size } = column;
  const [start, end] = rowSpan(column, row);
  const entries = Array.from(
    storage.values.subarray(start, Math.min(end, start + MOST_ENTRIES)),
    (value, at) => {
      const text = Number.isNaN(value)
        ? "NaN"
        : formatNumber(value, Math.min(digits - 2, 8)).replaceAll(",", "");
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
  const ranks = ranksOf(column.dictionary, new Intl.Collator("en", { numeric: true }).compare);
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

export function gridRows(
  table: Table,
  names: readonly string[],
  start: number,
  end: number,
  sort?: GridSort,
): GridRow[] {
  const columns = names.map((name) => getColumn(table, name));
  const order = sort && sortedRows(table, sort);
  return Array.from({ length: Math.max(0, Math.min(end, table.rowCount) - start) }, (_, at) => {
    const row = order ? order[start + at] : start + at;
    const cells = columns.map((column) => {
      if (isMissing(column, row)) return null;
      const text = shorten(cellText(column, row, 6), 200);
      const full = shorten(cellText(column, row, 17), 2000);
      return full === text ? { text } : { text, full };
    });
    return { row, number: rowNumber(table, row), isTest: table.isTest?.[row] === 1, cells };
  });
}

function commonestCounts(codes: Int32Array | Int8Array, distinct: number): Uint32Array {
  const counts = new Uint32Array(distinct);
  for (let at = 0; at < codes.length; at++) if (codes[at] >= 0) counts[codes[at]]++;
  return counts
    .sort()
    .subarray(counts.lastIndexOf(0) + 1)
    .reverse();
}

function digestColumn(column: Column): Pick<ColumnHeading, "bars" | "caption"> {
  if (column.type === "vector")
    return { bars: [], caption: `${countOf(column.size, "slot")}, ${column.storage.layout}` };
  if (column.type === "number" || column.type === "date") {
    const series = numberSeries(
      column.type === "number" ? column : { type: "number", name: column.name, values: column.values },
    );
    const ends = finiteRange(series.base).map(series.shown);
    const label = (value: number): string =>
      column.type === "date"
        ? formatDate(value, false)
        : Math.abs(value) >= 1e6 && Math.abs(value) < 1e15
          ? COMPACT.format(value)
          : formatNumber(value, 3);
    const bars = histogramOf(series, undefined, false).map((bin) => bin.count);
    return { bars, caption: Number.isNaN(ends[0]) ? "no values" : ends.map(label).join(" to ") };
  }
  const counts =
    column.type === "boolean"
      ? commonestCounts(column.values, 2)
      : commonestCounts(column.codes, column.dictionary.length);
  return { bars: [...counts.subarray(0, 24)], caption: `${formatNumber(counts.length)} distinct` };
}

export function columnHeading(table: Table, name: string): ColumnHeading {
  const column = getColumn(table, name);
  const colour = column.type === "number" ? colourOf(table, { label: name, slot: 0 }) : undefined;
  return {
    ...remember(column, "heading", () => ({ ...digestColumn(column), missing: missingCount(column) })),
    colour,
  };
}
