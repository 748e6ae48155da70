import { type Column, isMissing } from "../../table/column";
import { rowsWhere } from "../../table/rows";
import type { Table } from "../../table/table";
import { compareTexts, firstEqualRows, keysOf } from "./row-groups";

export interface Grouping {
  /** Each group's first row. Training groups come first, then by key, with missing keys in front. */
  firstRows: Uint32Array;
  /** All rows, group after group; group `g` runs from `starts[g]` to `starts[g + 1]`. */
  rows: Uint32Array;
  starts: Uint32Array;
}

function comparerOf(column: Column, rowCount: number): (a: number, b: number) => number {
  const keys = keysOf(column, rowCount);
  return (a, b) => {
    if (isMissing(column, a) || isMissing(column, b))
      return Number(isMissing(column, b)) - Number(isMissing(column, a));
    if (keys[a] === keys[b]) return 0;
    return column.type === "text"
      ? compareTexts(column.dictionary[keys[a]], column.dictionary[keys[b]])
      : keys[a] - keys[b];
  };
}

export function groupRows({ rowCount, isTest }: Table, by: readonly Column[]): Grouping {
  const firsts = firstEqualRows(
    [...(isTest ? [isTest] : []), ...by.map((column) => keysOf(column, rowCount))],
    rowCount,
  );
  const comparers = by.map((column) => comparerOf(column, rowCount));
  const firstRows = rowsWhere(rowCount, (row) => firsts[row] === row).sort((a, b) =>
    comparers.reduce((order, compare) => order || compare(a, b), isTest ? isTest[a] - isTest[b] : 0),
  );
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

/** Rounds as Spark's SQL aggregates do, which is not as its scalers do. The two part on large offsets. */
function momentsOf(values: Float64Array): Moments {
  let [count, sum, mean, squares, min, max] = [0, 0, 0, 0, NaN, NaN];
  for (let at = 0; at < values.length; at++) {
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

function medianOf({ count }: Moments, values: Float64Array): number {
  const sorted = values.toSorted();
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
} satisfies Record<string, (moments: Moments, values: Float64Array) => number>;

export type Summary = keyof typeof SUMMARIES;

/** For each summary, its value in every group. Missing values are left out. */
export function summarize(
  values: Float64Array,
  { rows, starts }: Grouping,
  summaries: readonly Summary[],
): Float64Array[] {
  const ordered = new Float64Array(rows.length).map((_, at) => values[rows[at]]);
  const results = summaries.map(() => new Float64Array(starts.length - 1));
  for (let group = 0; group < starts.length - 1; group++) {
    const members = ordered.subarray(starts[group], starts[group + 1]);
    const moments = momentsOf(members);
    summaries.forEach((summary, at) => (results[at][group] = SUMMARIES[summary](moments, members)));
  }
  return results;
}
