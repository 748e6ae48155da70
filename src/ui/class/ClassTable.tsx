import type { ReactElement } from "react";
import { hasRightAnswer } from "../../cells/question/marking";
import type { QuestionCell } from "../../engine/notebook/schema";
import { countOf, shorten } from "../../engine/wording";
import { type ClassRow, countOfResult, type Entry } from "./rows";
import { headingOf, resultLabel } from "./sheet";

/** A longer text is folded. */
const SHORT_TEXT = 160;
/** What a goal found is much the same in every row. */
const SHORT_FINDING = 60;

function Folded({ text, most = SHORT_TEXT }: { text: string; most?: number }): ReactElement {
  if (text.length <= most) return <p>{text}</p>;
  return (
    <details>
      <summary>
        <span>{shorten(text, 0.8 * most)}</span> <span className="link">Whole text</span>
      </summary>
      <p>{text}</p>
    </details>
  );
}

function EntryCell({ question, entry }: { question: QuestionCell; entry: Entry }): ReactElement {
  const { result, text, tries = 0 } = entry;
  return (
    <td data-result={result} data-asks={question.asks}>
      {result !== "answered" && (
        <p>
          <strong>{resultLabel(question, entry)}</strong>
          {tries > 1 && <span className="muted">, {countOf(tries, "try", "tries")}</span>}
        </p>
      )}
      <Folded
        text={text}
        most={question.asks === "goal" && result !== "unchecked" ? SHORT_FINDING : undefined}
      />
    </td>
  );
}

function summaryOf(question: QuestionCell, entries: readonly Entry[]): string {
  const counted = hasRightAnswer(question) ? "correct" : "answered";
  const checked = entries.filter(({ result }) => result !== "unchecked");
  const count = checked.filter(({ result }) => result === counted).length;
  return `${count} of ${checked.length} ${question.asks === "goal" ? "met" : counted}`;
}

export function ClassTable({
  questions,
  rows,
}: {
  questions: readonly QuestionCell[];
  rows: readonly ClassRow[];
}): ReactElement {
  const marked = questions.filter(hasRightAnswer).length;
  return (
    <div className="class-table" role="region" aria-label="Answers" tabIndex={0}>
      <table>
        <thead>
          <tr>
            <th scope="col">Student</th>
            {marked > 0 && <th scope="col">Correct</th>}
            {questions.map((question, at) => (
              <th key={question.id} scope="col" data-asks={question.asks}>
                {headingOf(question, at)}
                <p className="muted">
                  {summaryOf(
                    question,
                    rows.flatMap(({ entries }) => entries?.[at] ?? []),
                  )}
                </p>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, place) => (
            <tr key={place}>
              <th scope="row">
                <bdi>{row.name || (row.entries ? "No name" : "Not marked")}</bdi>
                <p className="muted">{row.path}</p>
                {row.entries && row.notes.length > 0 && (
                  <div className="class-note">
                    <Folded text={row.notes.join("\n")} />
                  </div>
                )}
              </th>
              {row.entries && marked > 0 && (
                <td className="class-score">
                  {countOfResult(row, "correct")} of {marked}
                </td>
              )}
              {row.entries?.map((entry, at) => (
                <EntryCell key={at} question={questions[at]} entry={entry} />
              )) ?? (
                <td className="class-note" colSpan={questions.length + Math.min(1, marked) || 1}>
                  {row.notes.join(" ")}
                </td>
              )}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
