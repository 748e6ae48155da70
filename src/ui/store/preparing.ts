import { cellKindOf } from "../../cells/kinds";
import type { Cell } from "../../engine/notebook/schema";
import type { StageDraft } from "../../engine/problems";
import { countOf } from "../../engine/wording";
import { announce, useInterface } from "./interface";
import { editCells, newId, useNotebook } from "./notebook";

/** The last cell that changes the table. */
export function useEndId(): string {
  return useNotebook(
    ({ notebook }) =>
      notebook.cells.findLast((cell) => cellKindOf(cell).givesTable && !(cell.kind === "stage" && cell.off))!
        .id,
  );
}

export function setPreparing(isPreparing: boolean): void {
  useInterface.setState({ isPreparing });
}

export function showResult(): void {
  useInterface.setState({ isResultOpen: true, revealResult: {} });
}

/** They start folded, so that the steps and their result fit on a screen or two. */
export function addPreparation(drafts: readonly StageDraft[]): void {
  const stages = drafts.map((draft): Cell => ({ ...draft, kind: "stage", id: newId(), collapsed: true }));
  editCells((cells) => [...cells, ...stages]);
  setPreparing(false);
  showResult();
  announce(`${countOf(stages.length, "stage")} added.`);
}
