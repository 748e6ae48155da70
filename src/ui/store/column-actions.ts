import type { Offer } from "../../engine/advice/drafts";
import type { Role } from "../../engine/notebook/roles";
import { type Cell, dataCellOf, stageCellsOf } from "../../engine/notebook/schema";
import { countOf, listOf, quotedList } from "../../engine/wording";
import { ask } from "../worker/client";
import { inTurn, insertCell, placeOf, withAdditions } from "./cell-actions";
import { announce, revealCell, showError, showToast } from "./interface";
import { currentNotebook, editCell, editCells, newId } from "./notebook";
import { useResults, whenCurrent } from "./results";

/** A new target takes the place of the loaded column that was the target. */
export function setRole(names: readonly string[], role: Role): void {
  const data = dataCellOf(currentNotebook())!;
  const loaded = useResults.getState().reports.get(data.id)?.output?.fields ?? [];
  const replaces = role === "target" && loaded.some(({ name }) => names.includes(name));
  const replaced = replaces ? loaded.filter((field) => field.role === "target") : [];
  editCell(data, ({ roles }) => ({
    roles: Object.fromEntries([
      ...Object.entries(roles ?? {}),
      ...replaced.map(({ name }) => [name, "feature"]),
      ...names.map((name) => [name, role]),
    ]),
  }));
  announce(`${quotedList(names)}: the role is now ${role}.`);
}

/**
 * The last working cell from this one on that still has the columns. Work on columns ends where they are assembled,
 * since a stage after that would not reach the vector. Without `columns` it is for a suggestion, which belongs in
 * front of scaling too.
 */
export function endOfPreparation(
  cells: readonly Cell[],
  cellId: string,
  columns?: readonly string[],
): string {
  const { reports, stages } = useResults.getState();
  let end = cellId;
  for (const cell of cells.slice(cells.findIndex(({ id }) => id === cellId) + 1)) {
    if (cell.kind !== "stage" || cell.off) continue;
    const names = new Set(reports.get(cell.id)?.output?.fields.map(({ name }) => name));
    const scales = stages.find(({ id }) => id === cell.stage)?.group.startsWith("Scale");
    const goesOn = columns ? columns.every((name) => names.has(name)) : !scales;
    if (names.size === 0 || cell.stage === "VectorAssembler" || !goesOn) break;
    end = cell.id;
  }
  return end;
}

/** With `isQuiet` the view stays where it is, and the offer joins a like stage if there is one. */
export function applyOffer(cellId: string, offer: Offer, { isQuiet = false } = {}): Promise<void> {
  return inTurn(async () => {
    await whenCurrent();
    const { cells } = currentNotebook();
    const usualEnd = endOfPreparation(cells, cellId);
    const hasColumns = useResults
      .getState()
      .reports.get(usualEnd)
      ?.output?.fields.some(({ name }) => name === offer.columns[0]);
    const endId = isQuiet && hasColumns ? usualEnd : endOfPreparation(cells, cellId, offer.columns);
    const joinable = isQuiet
      ? stageCellsOf({ cells: cells.slice(placeOf(cellId) + 1, placeOf(endId) + 1) })
      : [];
    const { value: additions, problem } = await ask((engine) => engine.additions(offer, endId, joinable));
    if (problem) return showError(problem.message);
    const added = additions.added.map((draft) => ({ ...draft, id: newId() }));
    // Notes and charts that follow a stage are about it, so new stages go behind them.
    const next = cells.findIndex((cell, at) => at > placeOf(endId) && cell.kind === "stage");
    editCells((now) => withAdditions(now, { ...additions, added }, next < 0 ? now.length : next));
    const shownId = (added.at(-1) ?? additions.extended.at(-1)!).id;
    const message =
      added.length > 0
        ? `Added ${listOf(added.map(({ stage }) => stage))} for ${offer.columns.length > 2 ? countOf(offer.columns.length, "column") : quotedList(offer.columns)}.`
        : `${offer.stage} now takes ${quotedList(offer.columns)} too.`;
    const more = next < 0 ? "" : " The later stages offer to use the result.";
    if (isQuiet)
      return showToast({
        message: message + more,
        action: { label: "Show", run: () => revealCell(shownId) },
        topic: "offer",
      });
    revealCell(shownId, { takesFocus: true });
    announce(message);
  });
}

export function chartColumns(cellId: string, columns: string[]): void {
  insertCell({ kind: "chart", id: newId(), columns }, placeOf(cellId) + 1);
}
