import type { ReactElement } from "react";
import { GoalFeedback } from "../../cells/question/Feedback";
import { markOf } from "../../cells/question/marking";
import { isPrediction, questionsOf } from "../../cells/question/question";
import type { Notebook, QuestionCell } from "../../engine/notebook/schema";
import { countOf, quotedList } from "../../engine/wording";
import Markdown from "../notes/Markdown";
import "../../cells/question/question.css";

const RESULTS = { correct: "Correct", incorrect: "Not correct", answered: "Answer", unanswered: "No answer" };

function Answer({ cell }: { cell: QuestionCell }): ReactElement {
  const { result } = markOf(cell);
  const { value, tries = 0 } = cell.answer ?? {};
  const remark = isPrediction(cell) ? " (a prediction)" : tries > 1 && ` (${countOf(tries, "try", "tries")})`;
  return (
    <div className="question-verdict" data-result={result}>
      <strong>{RESULTS[result]}</strong>
      {remark}
      <p className="report-answer">{value}</p>
    </div>
  );
}

/** `tables` names the user's own tables that the report holds a copy of. */
export function Answers({ notebook, tables }: { notebook: Notebook; tables: string[] }): ReactElement | null {
  const questions = questionsOf(notebook);
  if (questions.length === 0) return null;
  return (
    <section className="cell">
      <header className="cell-header">
        <h2>Answers: {notebook.student?.trim() || "no name given"}</h2>
      </header>
      <div className="cell-body question">
        {questions.map((cell, at) => (
          <div key={cell.id} className="report-question">
            <h3>Question {at + 1}</h3>
            <div className="note-text">
              <Markdown text={cell.text} cell={{ id: cell.id }} />
            </div>
            {cell.asks === "goal" ? <GoalFeedback cell={cell} /> : <Answer cell={cell} />}
          </div>
        ))}
        <p className="muted">
          So that the answers can be checked again, this file also holds the questions and the stages
          {tables.length > 0 && `, and a full copy of ${quotedList(tables)}`}. Hand in this file, not a PDF of
          it.
        </p>
      </div>
    </section>
  );
}
