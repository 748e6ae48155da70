import { isBlank, stageCellsOf } from "../../engine/notebook/schema";
import { currentNotebook, editCell } from "./notebook";
import { useResults } from "./results";

const waiting = new Set<string>();

/** For a stage that was dropped where it had nothing to work on: it picks its columns once it has. */
export function suggestLater(cellId: string): void {
  waiting.add(cellId);
}

useResults.subscribe(({ reports, stale }, before) => {
  if (reports === before.reports) return;
  for (const cell of stageCellsOf(currentNotebook())) {
    const report = reports.get(cell.id);
    const isNews = report !== before.reports.get(cell.id) && !stale.has(cell.id);
    if (!isNews || !waiting.has(cell.id) || !isBlank(cell)) continue;
    const fix = report?.problem?.fixes?.find(({ replaceWith, insertBefore }) => replaceWith && !insertBefore);
    const params = fix?.replaceWith?.params;
    if (params && !isBlank({ params })) return editCell(cell, { params }, { skipUndo: true });
  }
});
