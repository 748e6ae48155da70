import { keepRows } from "../../table/rows";
import type { Table } from "../../table/table";
import type { Picture } from "./picture";
import type { StageContext, StageRun } from "./stage";
import type { RowReasons } from "./row-change.picture";

/** Warns when nothing is left, since every later cell would only say that it has no rows. */
export function keepRowsOrWarn(
  table: Table,
  keep: (row: number) => boolean,
  wayOut: string,
  context: StageContext,
): Table {
  const kept = keepRows(table, keep);
  if (kept.rowCount === 0 && table.rowCount > 0)
    context.notice({ level: "warning", message: `No row is left. ${wayOut}` });
  return kept;
}

export async function pictureOfRows(run: StageRun<unknown, unknown>, reasons: RowReasons): Promise<Picture> {
  const { rowChangePicture } = await import("./row-change.picture");
  return rowChangePicture(run.input, run.output, reasons);
}
