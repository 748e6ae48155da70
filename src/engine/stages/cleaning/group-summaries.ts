import { type Column, isMissing } from "../../table/column";
import { ranksOf, sortRows } from "../../table/order";
import { firstEqualRows, keysOf } from "../../table/row-groups";
import { rowsWhere } from "../../table/rows";
import type { Table } from "../../table/table";
import { compareCodePoints } from "../../table/text";
import type { Task } from "../../task";

export interface Grouping {
  /** Each group's first row. Training groups come first, then by key, with missing keys in front. */
  firstRows: Uint32Array;
  /** All rows, group after group; group `g` runs from `starts[g]` to `starts[g + 1]`. */
  rows: Uint32Array;
  starts: Uint32Array;
}

/** Rows with a missing key come first. */
function sortedBy(column: Column, rows: Uint32Array, rowCount: number): Uint32Array {
  const keys = keysOf(column, rowCount);
  const ranks = column.type === "text" ? ranksOf(column.dictionary, compareCodePoints) : undefined;
  const order = new Float64Array(rowCount);
  for (const row of rows) order[row] = isMissing(column, row) ? NaN : ranks ? ranks[keys[row]] : keys[row];
  const sorted = sortRows(rows, order);
  const present = sorted.findLastIndex((row) => !Number.isNaN(order[row])) + 1;
  const rotated = new Uint32Array(rows.length);
  rotated.set(sorted.subarray(present));
  rotated.set(sorted.subarray(0, present), rows.length - present);
  return rotated;
}

export async function groupRows(
  { rowCount, isTest }: Table,
  by: readonly Column[],
  task: Task,
): Promise<Grouping> {
  const firsts = await firstEqualRows(
    [...(isTest ? [isTest] : []), ...by.map((column) => keysOf(column, rowCount))],
    rowCount,
    task,
  );
  let firstRows = rowsWhere(rowCount, (row) => firsts[row] === row);
  // Each sort keeps the order of its ties, so the most significant key is sorted last.
  for (const column of by.toReversed()) {
    firstRows = sortedBy(column, firstRows, rowCount);
    await task.checkpoint(1);
  }
  if (isTest) firstRows = sortRows(firstRows, isTest);
  const groupOfFirst = new Uint32Array(rowCount);
  firstRows.forEach((row, group) => (groupOfFirst[row] = group));
  const starts = new Uint32Array(firstRows.length + 1);
  for (let row = 0; row < rowCount; row++) starts[groupOfFirst[firsts[row]] + 1]++;
  for (let group = 0; group < firstRows.length; group++) starts[group + 1] += starts[group];
  const next = starts.slice();
  const rows = new Uint32Array(rowCount);
  for (let row = 0; row < rowCount; row++) rows[next[groupOfFirst[firsts[row]]]++] = row;
  return { firstRows, rows, starts };
}

interface Moments {
  count: number;
  sum: number;
  variance: number;
  min: number;
  max: number;
}

/** Rounds as Spark's SQL aggregates do, which is not as its scalers do. The two differ at large offsets. */
function momentsOf(values: Float64Array, start: number, end: number): Moments {
  let count = 0,
    sum = 0,
    mean = 0,
    squares = 0,
    min = NaN,
    max = NaN;
  for (let at = start; at < end; at++) {
    const value = values[at];
    if (Number.isNaN(value)) continue;
    const distance = value - mean;
    const step = distance / ++count;
    mean += step;
    squares += distance * (distance - step);
    sum += value;
    if (!(value >= min)) min = value;
    if (!(value <= max)) max = value;
  }
  return { count, sum, variance: count > 1 ? squares / (count - 1) : NaN, min, max };
}

function medianOf({ count }: Moments, members: () => Float64Array): number {
  const sorted = members().toSorted();
  const [low, high] = [sorted[(count - 1) >> 1], sorted[count >> 1]];
  return count === 0 ? NaN : low === high ? low : low / 2 + high / 2;
}

export const SUMMARIES = {
  mean: ({ sum, count }) => sum / count,
  deviation: ({ variance }) => Math.sqrt(variance),
  variance: ({ variance }) => variance,
  median: medianOf,
  min: ({ min }) => min,
  max: ({ max }) => max,
} satisfies Record<string, (moments: Moments, members: () => Float64Array) => number>;

export type Summary = keyof typeof SUMMARIES;

/** For each summary, its value in every group. Missing values are left out. */
export function summarize(
  values: Float64Array,
  { rows, starts }: Grouping,
  summaries: readonly Summary[],
): Float64Array[] {
  const ordered = new Float64Array(rows.length);
  for (let at = 0; at < rows.length; at++) ordered[at] = values[rows[at]];
  const results = summaries.map(() => new Float64Array(starts.length - 1));
  for (let group = 0; group < starts.length - 1; group++) {
    const members = (): Float64Array => ordered.subarray(starts[group], starts[group + 1]);
    const moments = momentsOf(ordered, starts[group], starts[group + 1]);
    summaries.forEach((summary, at) => (results[at][group] = SUMMARIES[summary](moments, members)));
  }
  return results;
}
