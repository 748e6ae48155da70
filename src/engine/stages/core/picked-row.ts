import { rowLabel } from "../../table/labels";
import { rowNumber, type Table } from "../../table/table";

/** The one row that a picture is about. `number`, `previous` and `next` are the numbers that users know. */
export interface PickedRow {
  row: number;
  label: string;
  number: number;
  previous?: number;
  next?: number;
}

/** The row with the wanted number, or the nearest that the table still has. */
export function pickRow(table: Table, wanted: unknown): PickedRow | undefined {
  if (table.rowCount === 0) return undefined;
  const distance = (row: number): number => Math.abs(rowNumber(table, row) - Number(wanted));
  let row = 0;
  for (let other = 1; other < table.rowCount; other++) if (distance(other) < distance(row)) row = other;
  const numberAt = (at: number): number | undefined =>
    at >= 0 && at < table.rowCount ? rowNumber(table, at) : undefined;
  return {
    row,
    label: rowLabel(table, row),
    number: rowNumber(table, row),
    previous: numberAt(row - 1),
    next: numberAt(row + 1),
  };
}
