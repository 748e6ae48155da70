import type { Column } from "../../table/column";
import { previewCell } from "../../table/labels";
import { getColumn, type Table } from "../../table/table";
import type { Task } from "../../task";
import type { OtherTable } from "../core/stage";
import type { Joining } from "./joining";
import { matchCount, matchRows, type MatchTally, tallyMatches } from "./matching";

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

interface Key {
  row: number;
  rows: number;
  matches: number;
}

/** Keeps the keys with the most rows, without holding them all. */
class KeyCollector {
  private total = 0;
  private readonly largest: Key[] = [];

  add(key: Key): void {
    this.total++;
    const size = ({ rows, matches }: Key): number => rows * (matches || 1);
    const place = this.largest.findLastIndex((kept) => size(kept) >= size(key)) + 1;
    if (place < MOST_KEYS) this.largest.splice(place, 0, key);
    this.largest.length = Math.min(MOST_KEYS, this.largest.length);
  }

  listFrom(columns: readonly Column[]): KeyList {
    const keys = this.largest.map(({ row, rows, matches }) => ({
      label: columns.map((column) => previewCell(column, row)).join(" · "),
      rows,
      matches,
    }));
    return { total: this.total, keys };
  }
}

export async function joinPicture(
  table: Table,
  other: OtherTable,
  { on, how }: Joining,
  added: readonly Column[],
  task: Task,
): Promise<JoinPicture> {
  const matches = await matchRows(table, other.table, on, task);
  const { keyOfRow, runOfRow, runs } = matches;
  const [unmatched, multiplied, unused] = [new KeyCollector(), new KeyCollector(), new KeyCollector()];
  const rowsOfKey = new Uint32Array(table.rowCount + other.table.rowCount);
  for (const key of keyOfRow) rowsOfKey[key]++;
  const isUsed = new Uint8Array(runs.starts.length - 1);
  keyOfRow.forEach((key, row) => {
    const [rows, count] = [rowsOfKey[key], matchCount(matches, row)];
    // Only a key's first row speaks for it.
    rowsOfKey[key] = 0;
    if (count > 0) isUsed[runOfRow[row]] = 1;
    if (rows > 0 && count !== 1) (count === 0 ? unmatched : multiplied).add({ row, rows, matches: count });
  });
  let unusedRows = 0;
  isUsed.forEach((flag, run) => {
    if (flag) return;
    const rows = runs.starts[run + 1] - runs.starts[run];
    unusedRows += rows;
    unused.add({ row: runs.rows[runs.starts[run]], rows, matches: 0 });
  });
  const ours = on.map(({ column }) => getColumn(table, column));
  return {
    kind: "join",
    ...tallyMatches(matches),
    otherName: other.source.name,
    otherRows: other.table.rowCount,
    keepsUnmatched: how === "left",
    added: added.map(({ name }) => name),
    unmatchedKeys: unmatched.listFrom(ours),
    multipliedKeys: multiplied.listFrom(ours),
    unusedKeys: unused.listFrom(on.map(({ otherColumn }) => getColumn(other.table, otherColumn))),
    unusedRows,
  };
}
