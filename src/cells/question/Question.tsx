import { type ReactElement, useEffect, useId } from "react";
import type { QuestionCell } from "../../engine/notebook/schema";
import { CellTools } from "../../ui/cells/CellFrame";
import { Disclosure } from "../../ui/common/Disclosure";
import { lazy, Suspense } from "../../ui/common/lazy";
import Markdown from "../../ui/notes/Markdown";
import { revealCell, useInterface } from "../../ui/store/interface";
import { editCell, useNotebook } from "../../ui/store/notebook";
import { AnswerForm } from "./AnswerForm";
import { AnswerFeedback, GoalFeedback } from "./Feedback";
import { isPrediction, questionsOf } from "./question";
import "./question.css";

const QuestionForm = lazy(() => import("./QuestionForm"));

function editQuestion(editedQuestionId: string | undefined): void {
  useInterface.setState({ editedQuestionId });
}

export default function Question({ cell }: { cell: QuestionCell }): ReactElement {
  const promptId = useId();
  const number = useNotebook(
    ({ notebook }) => questionsOf(notebook).findIndex(({ id }) => id === cell.id) + 1,
  );
  const isPresenting = useInterface((state) => state.isPresenting);
  const isEditing = useInterface((state) => state.editedQuestionId === cell.id) && !cell.locked;
  // A form that stayed open would show the class the answer.
  useEffect(() => {
    if (isPresenting) editQuestion(undefined);
  }, [isPresenting]);

  const finish = (): void => {
    editQuestion(undefined);
    revealCell(cell.id, { takesFocus: true });
  };
  const actions = [{ label: "Edit question", run: () => editQuestion(cell.id) }];
  if (cell.answer && cell.asks !== "goal")
    actions.push({
      label: "Clear the answer",
      run: () => editCell(cell, { answer: undefined }, { skipUndo: true }),
    });

  return (
    <>
      <header className="cell-header">
        <h2>Question {number}</h2>
        <span className="cell-status">{isPrediction(cell) && "Predict first"}</span>
        {!cell.locked && <CellTools cell={cell} actions={actions} />}
      </header>
      <div className="cell-body question">
        {isEditing && !isPresenting ? (
          <Suspense fallback={<div aria-busy="true" />}>
            <QuestionForm cell={cell} onDone={finish} />
          </Suspense>
        ) : (
          <>
            <div id={promptId} className="note-text">
              <Markdown text={cell.text || "*An empty question*"} cell={{ id: cell.id }} />
            </div>
            {cell.asks !== "goal" && <AnswerForm cell={cell} promptId={promptId} />}
            {cell.asks === "goal" ? <GoalFeedback cell={cell} /> : <AnswerFeedback cell={cell} />}
            {cell.hint && (
              <Disclosure summary="Hint">
                <div className="note-text">
                  <Markdown text={cell.hint} cell={{ id: cell.id }} />
                </div>
              </Disclosure>
            )}
          </>
        )}
      </div>
    </>
  );
}
