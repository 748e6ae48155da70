import { cellAt } from "../../table/cells";
import { unwatchedTask } from "../../task";
import { FIRST_COLUMN_COUNT, FIRST_ROW_COUNT, Reading } from "../reading";
import { flatColumn } from "./flat/flat-column";
import type { ColumnarFile, StoredField } from "./read-columnar";

const STILL_UNREAD = "…";

async function firstCells(
  { name, flat, timestamps }: StoredField,
  fileName: string,
): Promise<string[] | undefined> {
  if (!flat?.readFirst) return undefined;
  const parts = [{ rowCount: FIRST_ROW_COUNT, field: { type: flat.type, read: flat.readFirst } }];
  // Notices, and what is wrong with the file, are for the whole reading to give.
  const aside = new Reading(fileName, {}, unwatchedTask);
  const column = await flatColumn(name, parts, aside, unwatchedTask).catch(() => undefined);
  if (!column) return undefined;
  const shown = column.type === "date" ? { ...column, hasTime: timestamps.length > 0 } : column;
  return Array.from({ length: FIRST_ROW_COUNT }, (_, row) => String(cellAt(shown, row) ?? ""));
}

/** Shows the top of the table from the first page of each column. */
export async function showFirstRows(files: ColumnarFile[], reading: Reading): Promise<void> {
  const file = files.find(({ rowCount }) => rowCount > 0);
  if (!file || !reading.task.showFirstRows) return;
  const fields = file.fields.slice(0, FIRST_COLUMN_COUNT);
  const columns = await Promise.all(fields.map((field) => firstCells(field, reading.fileName)));
  if (!columns.some(Boolean)) return;
  reading.showFirstRows(() => ({
    names: file.fields.map(({ name }) => name),
    rows: Array.from({ length: FIRST_ROW_COUNT }, (_, row) =>
      columns.map((cells) => cells?.[row] ?? STILL_UNREAD),
    ),
  }));
}
