import type { ReactElement } from "react";
import type { Cell, QuestionCell } from "../../engine/notebook/schema";
import { CellFrame } from "../../ui/cells/CellFrame";
import { revealCell } from "../../ui/store/interface";
import { cellName } from "../kinds";

/** In the place of a cell that waits for a prediction. */
export function HiddenCell({ cell, question }: { cell: Cell; question: QuestionCell }): ReactElement {
  return (
    <CellFrame cell={cell}>
      <p className="cell-hidden">
        <strong>{cellName(cell)}</strong>
        <span className="muted">Hidden until you make your prediction.</span>
        <button className="link" onClick={() => revealCell(question.id, { takesFocus: true })}>
          Go to the question
        </button>
      </p>
    </CellFrame>
  );
}
