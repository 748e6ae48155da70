import { cellName } from "../../cells/kinds";
import type { Cell } from "../../engine/notebook/schema";
import { openId } from "../storage/autosave";
import { insertCell, placeOf } from "./cell-actions";
import { revealCell, showToast } from "./interface";
import { currentNotebook, editCells } from "./notebook";
import { useResults } from "./results";

interface Deleted {
  cell: Cell;
  notebookId: ReturnType<typeof openId>;
  /** The cells that stood in front of it. */
  earlierIds: string[];
  made: readonly string[];
}

const deleted: Deleted[] = [];

/** Back to its old place, whatever has been edited since. */
export function bringBack({ cell, earlierIds }: Deleted): void {
  if (placeOf(cell.id) < 0) insertCell(cell, Math.max(-1, ...earlierIds.map(placeOf)) + 1);
  revealCell(cell.id, { takesFocus: true });
}

export function deleteCell(cell: Cell): void {
  const { cells } = currentNotebook();
  const at = placeOf(cell.id);
  const { added = [], replaced = 0 } = useResults.getState().reports.get(cell.id)?.stage ?? {};
  const record: Deleted = {
    cell,
    notebookId: openId(),
    earlierIds: cells.slice(0, at).map(({ id }) => id),
    made: added.slice(replaced),
  };
  deleted.push(record);
  editCells((all) => all.filter((other) => other.id !== cell.id));
  revealCell((cells[at + 1] ?? cells[at - 1]).id);
  showToast({
    message: `${cellName(cell)} deleted.`,
    action: { label: "Bring it back", run: () => bringBack(record) },
  });
}

/** The deleted stage that used to make this column. */
export function deletedMakerOf(column: string): Deleted | undefined {
  return deleted.findLast(
    ({ cell, notebookId, made }) => notebookId === openId() && made.includes(column) && placeOf(cell.id) < 0,
  );
}
