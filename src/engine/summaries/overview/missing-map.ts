import { isMissing } from "../../table/column";
import { missingCount } from "../../table/statistics";
import type { Table } from "../../table/table";
import type { Task } from "../../task";
import { unscaled } from "./columns";

export interface MissingMap {
  rowCount: number;
  completeRows: number;
  incompleteColumns: number;
  /** The rows are cut into spans of this many, the last of which may be shorter. */
  rowsPerSpan: number;
  /** The columns with most missing, each with the count in every span. */
  columns: { name: string; missing: number; spans: Uint32Array }[];
}

const MOST_SPANS = 240;
const MOST_COLUMNS = 100;

export async function missingMapOf(table: Table, task: Task): Promise<MissingMap> {
  const { rowCount } = table;
  const rowsPerSpan = Math.max(1, Math.ceil(rowCount / MOST_SPANS));
  const incomplete = table.columns
    .map((column) => ({ column, missing: missingCount(column) }))
    .filter(({ missing }) => missing > 0)
    .sort((a, b) => b.missing - a.missing);
  const isIncomplete = new Uint8Array(rowCount);
  const columns: MissingMap["columns"] = [];
  for (const [at, { column, missing }] of incomplete.entries()) {
    await task.checkpoint(at / incomplete.length);
    const [source, spans] = [unscaled(column), new Uint32Array(Math.ceil(rowCount / rowsPerSpan))];
    for (let row = 0; row < rowCount; row++) {
      if (!isMissing(source, row)) continue;
      isIncomplete[row] = 1;
      spans[Math.floor(row / rowsPerSpan)]++;
    }
    if (at < MOST_COLUMNS) columns.push({ name: column.name, missing, spans });
  }
  const completeRows = isIncomplete.reduce((count, flag) => count - flag, rowCount);
  return { rowCount, completeRows, incompleteColumns: incomplete.length, rowsPerSpan, columns };
}
