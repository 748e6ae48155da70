import { type FormEvent, type ReactElement, useId, useState } from "react";
import type { QuestionCell } from "../../engine/notebook/schema";
import { useInterface } from "../../ui/store/interface";
import { editCell } from "../../ui/store/notebook";
import { hasRightAnswer, NOT_A_NUMBER, readingsOf } from "./marking";
import { isPrediction } from "./question";
import { TextWithFormulas } from "../../ui/notes/TextWithFormulas";

const LONGEST_TEXT = 10_000;

function buttonLabel(cell: QuestionCell): string {
  if (isPrediction(cell)) return "Predict and show the result";
  return hasRightAnswer(cell) ? "Check" : "Finish answer";
}

/** An answer is saved as it is typed. A prediction is saved when it is sent, and cannot change after that. */
export function AnswerForm({ cell, promptId }: { cell: QuestionCell; promptId: string }): ReactElement {
  const { asks, answer } = cell;
  const group = useId();
  const [draft, setDraft] = useState("");
  const [fault, setFault] = useState<string>();
  const isFinal = isPrediction(cell) && Boolean(answer?.value);
  const value = isPrediction(cell) && !isFinal ? draft : (answer?.value ?? "");

  const save = (next: QuestionCell["answer"]): void => editCell(cell, { answer: next }, { skipUndo: true });
  const change = (text: string): void => {
    setFault(undefined);
    if (isPrediction(cell)) setDraft(text);
    else save({ value: text, tries: answer?.tries });
  };
  const send = (event: FormEvent): void => {
    event.preventDefault();
    if (isFinal || answer?.checked) return;
    if (!value.trim())
      return setFault(asks === "choice" ? "Choose an answer first." : "Type an answer first.");
    if (asks === "number" && readingsOf(value).length === 0) return setFault(NOT_A_NUMBER);
    // A cell that appears would obey an old request to scroll to it, and take the feedback off the screen.
    useInterface.setState({ reveal: undefined });
    save({ value, checked: true, tries: (answer?.tries ?? 0) + 1 });
    setDraft("");
    // The button goes with the prediction, and would take the focus with it.
    if (isPrediction(cell)) event.currentTarget.closest("article")?.focus({ preventScroll: true });
  };

  const typed = {
    className: "input",
    "aria-label": "Your answer",
    "aria-describedby": promptId,
    "aria-invalid": fault !== undefined,
    placeholder: asks === "number" ? "A number" : "Your answer",
    autoComplete: "off",
    readOnly: isFinal,
    value,
    onChange: ({ target }: { target: { value: string } }) => change(target.value),
  };
  return (
    <form className="question-answer" data-asks={asks} onSubmit={send}>
      {asks === "text" && <textarea {...typed} rows={3} maxLength={LONGEST_TEXT} />}
      {/* A phone's decimal keypad has no minus sign, so this stays a text field. */}
      {asks === "number" && <input {...typed} maxLength={40} />}
      {asks === "choice" && (
        <div className="question-choices" role="radiogroup" data-final={isFinal} aria-labelledby={promptId}>
          {cell.choices
            ?.map(({ text }) => text.trim())
            .filter(Boolean)
            .map((text, at) => (
              <label key={at} data-chosen={text === value}>
                <input
                  type="radio"
                  name={group}
                  checked={text === value}
                  disabled={isFinal && text !== value}
                  onChange={() => change(text)}
                />
                <TextWithFormulas text={text} />
              </label>
            ))}
        </div>
      )}
      {!isFinal && <button className="button button-primary">{buttonLabel(cell)}</button>}
      {isPrediction(cell) && !isFinal && <span className="muted">Your first answer is kept.</span>}
      {fault && (
        <p className="field-fault" role="alert">
          {fault}
        </p>
      )}
    </form>
  );
}
