import type { RowRuns } from "../../table/coding";
import { runsOf, sortKeysOf } from "../../table/grouping";
import { sortRows } from "../../table/order";
import { firstEqualRows, keysOf } from "../../table/row-groups";
import { allRows, rowsWhere } from "../../table/rows";
import { missingCount } from "../../table/statistics";
import { getColumn, type Table } from "../../table/table";
import type { Task } from "../../task";
import { countOf, quoted } from "../../wording";
import type { SequenceParams } from "./sequence-params";
import type { StageContext } from "./stage";

/**
 * The rows of each group in order. A training row looks back over training rows alone, so its result is
 * the same with or without the test rows. A test row looks back over all.
 */
export interface Sequences {
  all: RowRuns;
  /** Absent when no test row comes before a training row of its group. */
  training?: RowRuns;
  isTest?: Uint8Array;
}

function hasTestBeforeTraining({ rows, starts }: RowRuns, isTest: Uint8Array): boolean {
  for (let group = 0; group < starts.length - 1; group++)
    for (let at = starts[group] + 1; at < starts[group + 1]; at++)
      if (isTest[rows[at - 1]] > isTest[rows[at]]) return true;
  return false;
}

export async function sequencesOf(
  table: Table,
  { orderCol, groupCols }: SequenceParams,
  task: Task,
): Promise<Sequences> {
  const { rowCount, isTest } = table;
  const keys = groupCols.map((name) => keysOf(getColumn(table, name), rowCount));
  const firsts = keys.length > 0 ? await firstEqualRows(keys, rowCount, task) : new Uint32Array(rowCount);
  const firstRows = rowsWhere(rowCount, (row) => firsts[row] === row);
  const ordered =
    orderCol === undefined
      ? allRows(rowCount)
      : sortRows(allRows(rowCount), sortKeysOf(getColumn(table, orderCol), rowCount));
  await task.checkpoint(1);
  const all = runsOf(ordered, firsts, firstRows);
  if (!isTest || !hasTestBeforeTraining(all, isTest)) return { all };
  const trainingRows = ordered.filter((row) => !isTest[row]);
  return { all, isTest, training: runsOf(trainingRows, firsts, firstRows) };
}

/** `look` fills in `results` for the rows of one group, which run from `start` to `end` in `rows`. */
export type Look<Results> = (rows: Uint32Array, start: number, end: number, results: Results) => void;

export function lookBack<Results extends Float64Array | Uint32Array>(
  { all, training }: Sequences,
  results: Results,
  look: Look<Results>,
): Results {
  // The second pass overwrites what the training rows saw of the test rows.
  for (const { rows, starts } of training ? [all, training] : [all])
    for (let group = 0; group < starts.length - 1; group++)
      look(rows, starts[group], starts[group + 1], results);
  return results;
}

/** The rows that `row` can look at, in order, with itself last. */
export function rowsUpTo({ all, training, isTest }: Sequences, row: number): Uint32Array {
  const { rows, starts } = training && !isTest![row] ? training : all;
  const place = rows.indexOf(row);
  return rows.subarray(
    starts.findLast((start) => start <= place),
    place + 1,
  );
}

export function reportOrder(
  table: Table,
  { orderCol }: SequenceParams,
  { training }: Sequences,
  context: StageContext,
): void {
  const unordered = orderCol === undefined ? 0 : missingCount(getColumn(table, orderCol));
  if (unordered > 0)
    context.notice({
      level: "warning",
      message: `${quoted(orderCol!)} is missing in ${countOf(unordered, "row")}. Such rows are taken to come last.`,
    });
  if (training)
    context.notice({
      level: "warning",
      message:
        "Test rows lie between the training rows. A training row skips them, so it may look further back than a test row does. To avoid that, hold back the latest rows as the test rows.",
    });
}
