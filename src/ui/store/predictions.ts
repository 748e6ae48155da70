import { useEffect } from "react";
import { cellKindOf } from "../../cells/kinds";
import { hiddenCells } from "../../cells/question/hidden";
import type { QuestionCell } from "../../engine/notebook/schema";
import { revealCell, showToast, useInterface } from "./interface";
import { useNotebook } from "./notebook";

/** The prediction that a cell waits for, or without an id the one that the notebook's result waits for. */
export function useAwaitedPrediction(cellId?: string): QuestionCell | undefined {
  // Whoever writes the question needs to see the result.
  const editedId = useInterface((state) => state.editedQuestionId);
  return useNotebook(({ notebook: { cells } }) =>
    hiddenCells(cells, editedId).get(cellId ?? cells.findLast((cell) => cellKindOf(cell).givesTable)!.id),
  );
}

/** While the result waits for a prediction, asking for it or for a column's history leads to the question. */
export function useIsResultHidden(): boolean {
  const questionId = useAwaitedPrediction()?.id;
  useEffect(() => {
    if (questionId === undefined) return undefined;
    return useInterface.subscribe(({ historyColumn, revealResult }, before) => {
      const asksForHistory = historyColumn !== undefined && historyColumn !== before.historyColumn;
      if (!asksForHistory && (!revealResult || revealResult === before.revealResult)) return;
      useInterface.setState({ historyColumn: undefined, revealResult: undefined });
      showToast({ message: "That would show the result. Make your prediction first." });
      revealCell(questionId, { takesFocus: true });
    });
  }, [questionId]);
  return questionId !== undefined;
}
