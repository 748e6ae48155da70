import { isMissing } from "../../table/column";
import { concatenate } from "../../table/concatenate";
import { type RowRuns, runsOf } from "../../table/grouping";
import { firstEqualRows, keysOf } from "../../table/row-groups";
import { allRows, rowsWhere } from "../../table/rows";
import { getColumn, type Table } from "../../table/table";
import type { Task } from "../../task";

export interface KeyPair {
  column: string;
  otherColumn: string;
}

/** Which rows of the other table match each row of this one. */
export interface Matches {
  /** The other table's rows, in a run for each key. */
  runs: RowRuns;
  /** For each row of this table, its run, or −1. */
  runOfRow: Int32Array;
  /** For each row of this table, a number that rows with equal keys share. */
  keyOfRow: Uint32Array;
}

export function matchCount({ runs: { starts }, runOfRow }: Matches, row: number): number {
  return runOfRow[row] < 0 ? 0 : starts[runOfRow[row] + 1] - starts[runOfRow[row]];
}

/**
 * A hash join. With the other table's keys stacked above this one's, a row has a match if the first row
 * that equals it is one of the other table's. Each pair of keys must be of one type.
 */
export async function matchRows(
  table: Table,
  other: Table,
  on: readonly KeyPair[],
  task: Task,
): Promise<Matches> {
  const [above, total] = [other.rowCount, other.rowCount + table.rowCount];
  const stacked = on.map(({ column, otherColumn }) =>
    concatenate(getColumn(other, otherColumn), above, getColumn(table, column), table.rowCount),
  );
  const firsts = await firstEqualRows(
    stacked.map((column) => keysOf(column, total)),
    total,
    task,
  );
  const firstRows = rowsWhere(above, (row) => firsts[row] === row);
  const runOfFirst = new Int32Array(total).fill(-1);
  firstRows.forEach((row, run) => {
    if (!stacked.some((column) => isMissing(column, row))) runOfFirst[row] = run;
  });
  const keyOfRow = firsts.subarray(above);
  const runOfRow = new Int32Array(table.rowCount).map((_, row) => runOfFirst[keyOfRow[row]]);
  return { runs: runsOf(allRows(above), firsts, firstRows), runOfRow, keyOfRow };
}

export interface MatchTally {
  unmatched: number;
  single: number;
  multiplied: number;
  /** The rows that the multiplied ones become. */
  copies: number;
}

export function tallyMatches(matches: Matches): MatchTally {
  const tally = { unmatched: 0, single: 0, multiplied: 0, copies: 0 };
  for (let row = 0; row < matches.runOfRow.length; row++) {
    const count = matchCount(matches, row);
    if (count === 0) tally.unmatched++;
    else if (count === 1) tally.single++;
    else {
      tally.multiplied++;
      tally.copies += count;
    }
  }
  return tally;
}
