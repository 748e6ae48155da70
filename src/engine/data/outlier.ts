import type { DataEdits, ValueEdit } from "../notebook/schema";
import { UserError } from "../problems";
import { finiteRange } from "../summaries/distribution";
import { namingColumn } from "../table/labels";
import { getColumn, type Table } from "../table/table";
import { quoted } from "../wording";

/** How many times the column's range the outlier lies above its maximum. */
const REACH = 10;

/** The edits with one more row: a copy of the first, far out in `column` if one is named. */
export function withAddedRow(table: Table, fileRows: number, edits: DataEdits, column?: string): DataEdits {
  if (fileRows === 0) throw new UserError("There is no row to copy. Type a table instead.");
  const { copies = [], values = [] } = edits;
  const row = fileRows + copies.length;
  const added: ValueEdit[] = [];
  const names = namingColumn(table);
  if (names)
    added.push({
      row,
      column: names.name,
      value: `${column === undefined ? "new" : "outlier"} ${copies.length + 1}`,
    });
  if (column !== undefined) {
    const [low, high] = finiteRange(getColumn(table, column, "number").values.subarray(0, fileRows));
    const value = high + REACH * (high - low || Math.abs(high) || 1);
    if (!Number.isFinite(value))
      throw new UserError(`${quoted(column)} has no range to go beyond. Choose another column.`);
    // Round, unless that would bring it back among the others.
    const rounded = Number(value.toPrecision(2));
    added.push({ row, column, value: rounded > (value + high) / 2 ? rounded : value });
  }
  return { ...edits, copies: [...copies, 0], values: [...values, ...added] };
}
