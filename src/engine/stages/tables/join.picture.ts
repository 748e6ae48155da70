import { type Coding, jointCoding } from "../../table/coding";
import type { Column } from "../../table/column";
import { largestCounts } from "../../table/distinct";
import { previewCell } from "../../table/labels";
import { keysOf } from "../../table/row-groups";
import { getColumn, type Table } from "../../table/table";
import type { Task } from "../../task";
import type { OtherTable } from "../core/stage";
import type { Joining } from "./joining";
import { matchCount, type Matches, matchRows, type MatchTally, tallyMatches } from "./matching";

/** Some keys of one kind, those with the most rows first. */
export interface KeyList {
  total: number;
  keys: { label: string; rows: number; matches: number }[];
}

/** How many rows find no match, one or several, and the keys to blame. */
export interface JoinPicture extends MatchTally {
  kind: "join";
  otherName: string;
  otherRows: number;
  keepsUnmatched: boolean;
  added: string[];
  unmatchedKeys: KeyList;
  multipliedKeys: KeyList;
  /** Keys of the other table that no row has. */
  unusedKeys: KeyList;
  unusedRows: number;
}

declare module "../core/picture" {
  interface PictureKinds {
    join: JoinPicture;
  }
}

const MOST_KEYS = 5;

/** The keys whose `weight` is above 0, and of those the heaviest. */
function listKeys(
  columns: readonly Column[],
  { firstRows, sizes }: Coding,
  weights: Uint32Array,
  matchesOf: (row: number) => number,
): KeyList {
  let total = 0;
  for (let code = 0; code < weights.length; code++) if (weights[code] > 0) total++;
  const keys = largestCounts(weights, MOST_KEYS).map((code) => ({
    label: columns.map((column) => previewCell(column, firstRows[code])).join(" · "),
    rows: sizes[code],
    matches: matchesOf(firstRows[code]),
  }));
  return { total, keys };
}

/** The keys of this table whose number of matches passes the test, by the rows that they give. */
function ourKeys(
  table: Table,
  on: Joining["on"],
  matches: Matches,
  test: (count: number) => boolean,
): KeyList {
  const columns = on.map(({ column }) => getColumn(table, column));
  const coding = jointCoding(columns.map((column) => keysOf(column, table.rowCount)))!;
  const weights = coding.sizes.map((size, code) => {
    const count = matchCount(matches, coding.firstRows[code]);
    return test(count) ? size * (count || 1) : 0;
  });
  return listKeys(columns, coding, weights, (row) => matchCount(matches, row));
}

/** For each key of the other table, its rows if no row of this table has it, and otherwise 0. */
function unusedSizes({ theirs, codeOfRow }: Matches): Uint32Array {
  const sizes = theirs.sizes.slice();
  for (let row = 0; row < codeOfRow.length; row++) if (codeOfRow[row] >= 0) sizes[codeOfRow[row]] = 0;
  return sizes;
}

const NO_KEYS: KeyList = { total: 0, keys: [] };

export async function joinPicture(
  table: Table,
  other: OtherTable,
  { on, how }: Joining,
  added: readonly Column[],
  task: Task,
): Promise<JoinPicture> {
  const matches = await matchRows(table, other.table, on, task);
  const [tally, unused] = [tallyMatches(matches), unusedSizes(matches)];
  let unusedRows = 0;
  for (let code = 0; code < unused.length; code++) unusedRows += unused[code];
  const otherColumns = on.map(({ otherColumn }) => getColumn(other.table, otherColumn));
  return {
    kind: "join",
    ...tally,
    otherName: other.source.name,
    otherRows: other.table.rowCount,
    keepsUnmatched: how === "left",
    added: added.map(({ name }) => name),
    unmatchedKeys: tally.unmatched > 0 ? ourKeys(table, on, matches, (count) => count === 0) : NO_KEYS,
    multipliedKeys: tally.multiplied > 0 ? ourKeys(table, on, matches, (count) => count > 1) : NO_KEYS,
    unusedKeys: unusedRows > 0 ? listKeys(otherColumns, matches.theirs, unused, () => 0) : NO_KEYS,
    unusedRows,
  };
}
