import type { Picture } from "../../summaries/pictures";
import type { RowReasons } from "../../summaries/pictures/row-change";
import { keepRows } from "../../table/rows";
import type { Table } from "../../table/table";
import type { StageContext, StageRun } from "../core/stage";

/** Warns when nothing is left, since every later cell would only say that it has no rows. */
export function keepAndTell(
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
  const { rowChangePicture } = await import("../../summaries/pictures/row-change");
  return rowChangePicture(run.input, run.output, reasons);
}
