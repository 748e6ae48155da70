import type { ReactElement } from "react";
import type { QuestionCell, QuestionChoice } from "../../engine/notebook/schema";
import { Icon } from "../../ui/common/Icon";
import { editCell } from "../../ui/store/notebook";
import { GoalFeedback } from "./Feedback";
import { NumberField, SelectField, TextField } from "./fields";
import { newGoal, useGoalOptions } from "./goal-options";
import { GoalFields } from "./GoalFields";
import { hasRightAnswer } from "./marking";

const KINDS: Record<QuestionCell["asks"], string> = {
  text: "Free text",
  choice: "A choice",
  number: "A number",
  goal: "A goal that the notebook checks",
};

function change(cell: QuestionCell, changes: Partial<QuestionCell>): void {
  editCell(cell, changes, { merge: `${cell.id} ${Object.keys(changes)}` });
}

function RemoveButton({ label, onClick }: { label: string; onClick(): void }): ReactElement {
  return (
    <button className="icon-button" aria-label={label} onClick={onClick}>
      <Icon name="close" />
    </button>
  );
}

function Choices({ cell }: { cell: QuestionCell }): ReactElement {
  const { choices = [] } = cell;
  const set = (at: number, changes: Partial<QuestionChoice>): void =>
    change(cell, { choices: choices.with(at, { ...choices[at], ...changes }) });
  return (
    <>
      {choices.map(({ text, correct = false, feedback }, at) => (
        <div key={at} className="question-fields question-item" role="group" aria-label={`Option ${at + 1}`}>
          <TextField label={`Choice ${at + 1}`} value={text} onChange={(next) => set(at, { text: next })} />
          <TextField
            label="Feedback (optional)"
            value={feedback}
            onChange={(next) => set(at, { feedback: next || undefined })}
          />
          <label className="question-tick">
            <input
              type="checkbox"
              checked={correct}
              onChange={() => set(at, { correct: !correct || undefined })}
            />
            Correct
          </label>
          <RemoveButton
            label={`Remove choice ${at + 1}`}
            onClick={() => change(cell, { choices: choices.toSpliced(at, 1) })}
          />
        </div>
      ))}
      <button className="link" onClick={() => change(cell, { choices: [...choices, { text: "" }] })}>
        Add a choice
      </button>
    </>
  );
}

function Goals({ cell }: { cell: QuestionCell }): ReactElement {
  const { goals = [] } = cell;
  const options = useGoalOptions();
  return (
    <>
      {goals.map((goal, at) => (
        <div
          key={at}
          className="question-fields question-item"
          role="group"
          aria-label={`Condition ${at + 1}`}
        >
          <GoalFields
            goal={goal}
            options={options}
            onChange={(next) => change(cell, { goals: goals.with(at, next) })}
          />
          <RemoveButton
            label={`Remove condition ${at + 1}`}
            onClick={() => change(cell, { goals: goals.toSpliced(at, 1) })}
          />
        </div>
      ))}
      <button
        className="link"
        onClick={() => change(cell, { goals: [...goals, newGoal("complete", options)] })}
      >
        Add a condition
      </button>
      <GoalFeedback cell={cell} />
    </>
  );
}

/** What the writer may have overlooked. */
function adviceFor(cell: QuestionCell): string | undefined {
  const texts =
    cell.asks === "choice" ? (cell.choices ?? []).map(({ text }) => text.trim()).filter(Boolean) : [];
  if (new Set(texts).size < texts.length) return "Two choices have the same text. Change one of them.";
  if (cell.asks === "goal" || cell.asks === "text" || hasRightAnswer(cell)) return undefined;
  const lack = cell.asks === "choice" ? "No choice is ticked as correct" : "There is no expected number";
  return `${lack}, so answers are collected but not marked.`;
}

export default function QuestionForm({ cell, onDone }: { cell: QuestionCell; onDone(): void }): ReactElement {
  const options = useGoalOptions();
  const { asks } = cell;
  const advice = adviceFor(cell);
  const setKind = (next: QuestionCell["asks"]): void =>
    change(cell, {
      asks: next,
      answer: undefined,
      choices: cell.choices ?? (next === "choice" ? [{ text: "" }, { text: "" }] : undefined),
      goals: cell.goals ?? (next === "goal" ? [newGoal("standardized", options)] : undefined),
    });
  return (
    <>
      <TextField
        label="Question"
        rows={2}
        autoFocus
        placeholder="Write in Markdown, as in a note"
        value={cell.text}
        onChange={(text) => change(cell, { text })}
      />
      <div className="question-fields">
        <SelectField label="Kind of answer" options={Object.entries(KINDS)} value={asks} onChange={setKind} />
        {asks === "number" && (
          <>
            <NumberField
              label="Expected number"
              value={cell.expected}
              onChange={(expected) => change(cell, { expected })}
            />
            <NumberField
              label="Tolerance (±)"
              min={0}
              placeholder="0"
              value={cell.tolerance}
              onChange={(tolerance) => change(cell, { tolerance })}
            />
          </>
        )}
      </div>
      {asks === "choice" && <Choices cell={cell} />}
      {asks === "goal" && <Goals cell={cell} />}
      <TextField
        label="Hint (optional)"
        value={cell.hint}
        onChange={(hint) => change(cell, { hint: hint || undefined })}
      />
      <TextField
        label="Explanation, shown afterwards (optional)"
        value={cell.explanation}
        onChange={(text) => change(cell, { explanation: text || undefined })}
      />
      {asks !== "goal" && (
        <label className="question-tick">
          <input
            type="checkbox"
            checked={cell.predict ?? false}
            onChange={() => change(cell, { predict: !cell.predict || undefined })}
          />
          Predict first: hide the next result until this is answered
        </label>
      )}
      <div className="row">
        <button className="button button-primary" onClick={onDone}>
          Finish editing
        </button>
        {/* A line of its own would move the button from under a click as it came and went. */}
        <span className="muted">
          {advice ?? "To change it later, choose Edit question in this cell’s menu."}
        </span>
      </div>
    </>
  );
}
