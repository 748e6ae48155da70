import { type Coding, codingOf, pairedKeys } from "../../table/coding";
import type { Column } from "../../table/column";
import { codeCounts } from "../../table/distinct";
import { findTexts } from "../../table/find-texts";
import { pick } from "../../table/pick";
import { keysOf } from "../../table/row-groups";
import { getColumn, type Table } from "../../table/table";
import type { Task } from "../../task";

export interface KeyPair {
  column: string;
  otherColumn: string;
}

/** Which rows of the other table match each row of this one. */
export interface Matches {
  /** The other table's distinct keys. */
  theirs: Coding;
  /** For each row of this table, its code among those, or −1. */
  codeOfRow: Int32Array;
}

export function matchCount({ theirs, codeOfRow }: Matches, row: number): number {
  return codeOfRow[row] < 0 ? 0 : theirs.sizes[codeOfRow[row]];
}

function matchColumn(ours: Column, rowCount: number, other: Column, otherRows: number): Matches {
  const theirs = codingOf(keysOf(other, otherRows));
  // Texts are matched once each, and not row by row.
  const areTexts = ours.type === "text" && other.type === "text";
  const codes = theirs.find(
    areTexts
      ? findTexts(other.dictionary, ours.dictionary, codeCounts(ours.codes, ours.dictionary.length))
      : keysOf(ours, rowCount),
  );
  // A missing key matches nothing.
  const [missing] = theirs.find(Float64Array.of(ours.type === "text" || ours.type === "boolean" ? -1 : NaN));
  if (missing >= 0) for (let at = 0; at < codes.length; at++) if (codes[at] === missing) codes[at] = -1;
  return { theirs, codeOfRow: areTexts ? pick(codes, ours.codes) : codes };
}

function inBoth(first: Matches, second: Matches): Matches {
  const count = second.theirs.sizes.length;
  const theirs = codingOf(pairedKeys(first.theirs.codeOfRow, second.theirs.codeOfRow, count));
  return { theirs, codeOfRow: theirs.find(pairedKeys(first.codeOfRow, second.codeOfRow, count)) };
}

/** So that the picture of a join need not match its rows again. */
const latest = new WeakMap<Table, { other: WeakRef<Table>; keys: string; matches: Matches }>();

/** A hash join, on one or more pairs of plain keys. Each pair must be of one type. */
export async function matchRows(
  table: Table,
  other: Table,
  on: readonly KeyPair[],
  task: Task,
): Promise<Matches> {
  const [known, keys] = [latest.get(table), JSON.stringify(on)];
  if (known?.other.deref() === other && known.keys === keys) return known.matches;
  let matches: Matches | undefined;
  for (const [at, { column, otherColumn }] of on.entries()) {
    await task.checkpoint(at / on.length);
    const next = matchColumn(
      getColumn(table, column),
      table.rowCount,
      getColumn(other, otherColumn),
      other.rowCount,
    );
    matches = matches ? inBoth(matches, next) : next;
  }
  latest.set(table, { other: new WeakRef(other), keys, matches: matches! });
  return matches!;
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
  for (let row = 0; row < matches.codeOfRow.length; row++) {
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
