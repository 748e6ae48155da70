import { scramble } from "../scramble";
import type { Column } from "../table/column";
import { sortRows } from "../table/order";
import { firstEqualRows, keysOf } from "../table/row-groups";
import { allRows } from "../table/rows";
import type { Task } from "../task";

/*
 * Ways to line rows up before some are held back. Test rows are the last share of a line, or every so many
 * along it. Folds are equal stretches of it, or its rows dealt out in turn.
 */

/** Where a seed starts the counter that rows' random numbers are made from. */
export function startOf(seed: number): number {
  return scramble(seed + 0x9e3779b9);
}

/** A random number for each row. No two are equal. */
export function lotsOf(rowCount: number, seed: number): Float64Array {
  const start = startOf(seed);
  return new Float64Array(rowCount).map((_, row) => scramble(start + row));
}

/** A random number for each group, which all its rows share. Missing values are a group too. */
export async function groupLots(
  column: Column,
  rowCount: number,
  seed: number,
  task: Task,
): Promise<Float64Array> {
  const [lots, firsts] = [
    lotsOf(rowCount, seed),
    await firstEqualRows([keysOf(column, rowCount)], rowCount, task),
  ];
  return lots.map((_, row) => lots[firsts[row]]);
}

/** Rows with one key, which are never parted. */
export interface Block {
  key: number;
  /** How many rows of the line come before its middle. */
  middle: number;
}

/** The rows in the order of their times, or of their `groupLots`. Rows without a key are left out. */
export function blocksOf(keys: Float64Array): { blocks: Block[]; rowCount: number } {
  const sorted = keys.filter((key) => !Number.isNaN(key)).sort();
  const blocks: Block[] = [];
  for (let start = 0, end = 1; end <= sorted.length; end++) {
    if (sorted[end] === sorted[start]) continue;
    blocks.push({ key: sorted[start], middle: (start + end) / 2 });
    start = end;
  }
  return { blocks, rowCount: sorted.length };
}

/**
 * The rows class by class, and at random within each. Numbers go in ascending order, so that a target with
 * many values is spread evenly too, and other classes as they first appear.
 */
export async function stratifiedOrder(
  column: Column,
  rowCount: number,
  seed: number,
  task: Task,
): Promise<Uint32Array> {
  const classes =
    column.type === "number"
      ? column.values
      : await firstEqualRows([keysOf(column, rowCount)], rowCount, task);
  return sortRows(sortRows(allRows(rowCount), lotsOf(rowCount, seed)), classes);
}
