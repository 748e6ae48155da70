import { cellKindOf } from "../../cells/kinds";
import { hiddenCells } from "../../cells/question/hidden";
import type { QuestionCell } from "../../engine/notebook/schema";
import { useInterface } from "./interface";
import { useNotebook } from "./notebook";

/** The prediction that a cell waits for, or without an id the one that the notebook's result waits for. */
export function useAwaitedPrediction(cellId?: string): QuestionCell | undefined {
  // Whoever writes the question needs to see the result.
  const editedId = useInterface((state) => state.editedQuestionId);
  return useNotebook(({ notebook: { cells } }) =>
    hiddenCells(cells, editedId).get(cellId ?? cells.findLast((cell) => cellKindOf(cell).givesTable)!.id),
  );
}
