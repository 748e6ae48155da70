import { inBlocks } from "../batches";
import { millisecondsPerUnit } from "../data/guess-roles";
import { codingOf } from "../table/coding";
import { pick } from "../table/pick";
import { roleOf } from "../table/roles";
import { getColumn, rowNumber, type Table } from "../table/table";
import { slotName } from "../table/vector";
import { formatDate, formatNumber } from "../wording";
import type { Range } from "./distribution";
import { groupsOf, MOST_SPLIT_GROUPS, type PlainColumn } from "./groups";
import { keepWithin } from "./masks";
import { identityOf, remember } from "./remember";
import { type Series, seriesAt } from "./series";

/** Values from `range[0]` to `range[1]`, both included. Without a column they are row numbers. */
export interface SelectedRange {
  column?: string;
  slot?: number;
  range: Range;
}

/** Rows chosen in a chart. It is part of the view and is never saved. */
export interface Selection {
  /** Whether its columns are those of a stage's input, and not of the cell's own table. */
  isBefore?: boolean;
  ranges: SelectedRange[];
  /** One value of a category, by its label. */
  group?: { column: string; label: string };
}

export interface SelectedRows {
  /** 1 for each selected row. */
  mask: Uint8Array;
  count: number;
  /** Listed when first read. */
  readonly rows: Uint32Array;
}

function rowsOf(mask: Uint8Array, count: number): Uint32Array {
  const rows = new Uint32Array(count + 1);
  let found = 0;
  inBlocks(mask.length, (start, end) => {
    let at = found;
    for (let row = start; row < end; row++) {
      rows[at] = row;
      at += mask[row];
    }
    found = at;
  });
  return rows.subarray(0, count);
}

function listed(mask: Uint8Array): SelectedRows {
  let count = 0;
  inBlocks(mask.length, (start, end) => {
    let sum = 0;
    for (let row = start; row < end; row++) sum += mask[row];
    count += sum;
  });
  let rows: Uint32Array | undefined;
  return {
    mask,
    count,
    get rows() {
      return (rows ??= rowsOf(mask, count));
    },
  };
}

/** A scaled column is tested through its source. The slack covers the rounding of the way back. */
function unscaled({ shown, gain }: Series, [low, high]: Range): Range {
  const origin = shown(0);
  if (gain === 1 && origin === 0) return [low, high];
  if (gain === 0) return origin >= low && origin <= high ? [-Infinity, Infinity] : [NaN, NaN];
  const back = (end: number, direction: number): number =>
    !Number.isFinite(end)
      ? end
      : (end - origin + direction * 4 * Number.EPSILON * (Math.abs(end) + Math.abs(origin))) / gain;
  return [back(low, -1), back(high, 1)];
}

/** The numbers that users know the rows by. */
export function rowNumbersOf(table: Table): Float64Array {
  return remember(table.rowIds ?? table.columns[0], "row numbers", () => {
    const numbers = new Float64Array(table.rowCount);
    for (let row = 0; row < numbers.length; row++) numbers[row] = rowNumber(table, row);
    return numbers;
  });
}

function valuesInRange(
  table: Table,
  { column: name, slot = 0, range }: SelectedRange,
): [Float64Array, Range] {
  if (name === undefined) return [rowNumbersOf(table), range];
  const column = getColumn(table, name, "number", "vector", "date");
  if (column.type === "date") return [column.values, range];
  const series = seriesAt(table, { column, slot, label: name });
  return [series.base, unscaled(series, range)];
}

export function groupColumn(table: Table, name: string): PlainColumn {
  return getColumn(table, name, "number", "text", "boolean", "date");
}

export function maskOf(table: Table, { ranges, group }: Selection): Uint8Array {
  const mask = new Uint8Array(table.rowCount).fill(1);
  for (const selected of ranges) {
    const [values, [low, high]] = valuesInRange(table, selected);
    keepWithin(mask, values, low, high);
  }
  if (group) {
    const { groupOfRow, labels } = groupsOf(groupColumn(table, group.column), MOST_SPLIT_GROUPS);
    const wanted = labels.indexOf(group.label);
    if (wanted < 0) return mask.fill(0);
    for (let row = 0; row < mask.length; row++) mask[row] &= +(groupOfRow[row] === wanted);
  }
  return mask;
}

/** The same rows in a table that has more or fewer. */
function carried(mask: Uint8Array, from: Table, to: Table): Uint8Array {
  const rows = remember(rowNumbersOf(to), `among ${identityOf(rowNumbersOf(from))}`, () => {
    const { find, firstRows } = codingOf(rowNumbersOf(from));
    return pick(new Int32Array(firstRows), find(rowNumbersOf(to)));
  });
  const same = new Uint8Array(to.rowCount);
  for (let row = 0; row < same.length; row++) if (rows[row] >= 0) same[row] = mask[rows[row]];
  return same;
}

const latest = new WeakMap<Table, { key: string; selected: SelectedRows }>();

/** The rows of `table` that a selection made in `source` holds. */
export function selectedRows(source: Table, selection: Selection, table = source): SelectedRows {
  const key = JSON.stringify(selection);
  if (latest.get(source)?.key !== key)
    latest.set(source, { key, selected: listed(maskOf(source, selection)) });
  const { selected } = latest.get(source)!;
  const hasSameRows = table.rowCount === source.rowCount && table.rowIds === source.rowIds;
  return hasSameRows ? selected : listed(carried(selected.mask, source, table));
}

export interface SelectionSummary {
  count: number;
  total: number;
  /** "mass from 3,000 to 4,100 and sex is female". */
  description: string;
}

/** Enough to write a typed or dragged bound as it is. */
const BOUND_DIGITS = 12;

function describeRange(table: Table, { column: name, slot = 0, range }: SelectedRange): string {
  const column = name === undefined ? undefined : getColumn(table, name);
  const isClock = column?.type === "number" && !column.linear && roleOf(table, column) === "time";
  const unit = column?.type === "date" ? 1 : isClock ? millisecondsPerUnit(column.values) : undefined;
  const [from, to] = range.map((end) => {
    if (!Number.isFinite(end)) return undefined;
    if (!unit) return column ? formatNumber(end, BOUND_DIGITS) : formatNumber(Math.round(end));
    return formatDate(Math.round((end * unit) / 1000) * 1000, column?.type !== "date" || column.hasTime);
  });
  const label = column?.type === "vector" ? slotName(column, slot) : (name ?? "rows");
  return [label, from && `from ${from}`, to && `${from ? "to" : "up to"} ${to}`].filter(Boolean).join(" ");
}

export function summarizeSelection(table: Table, selection: Selection): SelectionSummary {
  const { ranges, group } = selection;
  const parts = [
    ...ranges.map((range) => describeRange(table, range)),
    ...(group ? [`${group.column} is ${group.label}`] : []),
  ];
  return {
    count: selectedRows(table, selection).count,
    total: table.rowCount,
    description: parts.join(" and "),
  };
}
