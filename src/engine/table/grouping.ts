import type { RowRuns } from "./coding";
import { type Column, isMissing } from "./column";
import { ranksOf, sortRows } from "./order";
import { firstEqualRows, keysOf } from "./row-groups";
import { allRows, rowsWhere } from "./rows";
import type { Table } from "./table";
import { compareCodePoints } from "./text";
import type { Task } from "../task";
import { allTexts } from "./text-list";

export interface Grouping extends RowRuns {
  /** Each group's first row. Training groups come first, then by key, with missing keys in front. */
  firstRows: Uint32Array;
}

/** Numbers that sort as the cells do, with NaN for a missing one. Text goes by code point, as in Spark. */
export function sortKeysOf(column: Column, rowCount: number): Float64Array {
  if (column.type === "number" || column.type === "date") return column.values;
  const keys = keysOf(column, rowCount);
  const ranks = column.type === "text" ? ranksOf(allTexts(column.dictionary), compareCodePoints) : undefined;
  const order = new Float64Array(rowCount);
  for (let row = 0; row < rowCount; row++)
    order[row] = isMissing(column, row) ? NaN : ranks ? ranks[keys[row]] : keys[row];
  return order;
}

function sortedMissingFirst(column: Column, rows: Uint32Array, rowCount: number): Uint32Array {
  const sorted = sortRows(rows, sortKeysOf(column, rowCount));
  const present = sorted.findLastIndex((row) => !isMissing(column, row)) + 1;
  const rotated = new Uint32Array(rows.length);
  rotated.set(sorted.subarray(present));
  rotated.set(sorted.subarray(0, present), rows.length - present);
  return rotated;
}

/** A counting sort of `rows` into groups, within which they keep their order. `firsts` is from `firstEqualRows`. */
export function runsOf(rows: Uint32Array, firsts: Uint32Array, firstRows: Uint32Array): RowRuns {
  const groupOfFirst = new Uint32Array(firsts.length);
  firstRows.forEach((row, group) => (groupOfFirst[row] = group));
  const starts = new Uint32Array(firstRows.length + 1);
  for (let at = 0; at < rows.length; at++) starts[groupOfFirst[firsts[rows[at]]] + 1]++;
  for (let group = 0; group < firstRows.length; group++) starts[group + 1] += starts[group];
  const next = starts.slice();
  const grouped = new Uint32Array(rows.length);
  for (let at = 0; at < rows.length; at++) grouped[next[groupOfFirst[firsts[rows[at]]]]++] = rows[at];
  return { rows: grouped, starts };
}

/** Training and test rows are grouped separately. */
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
    firstRows = sortedMissingFirst(column, firstRows, rowCount);
    await task.checkpoint(1);
  }
  if (isTest) firstRows = sortRows(firstRows, isTest);
  return { firstRows, ...runsOf(allRows(rowCount), firsts, firstRows) };
}
