import type { ReactElement } from "react";
import { questionsOf } from "../../cells/question/question";
import type { Notebook } from "../../engine/notebook/schema";
import { listOf } from "../../engine/wording";
import { Choice } from "./Choice";
import type { Consent } from "./contents";

interface Props {
  notebook: Notebook;
  consent: Consent;
  setConsent(consent: Consent): void;
  onSave(): void;
}

/** What the share dialog says and asks about a notebook's questions. */
export function SharedQuestions({ notebook, consent, setConsent, onSave }: Props): ReactElement | null {
  const questions = questionsOf(notebook);
  if (questions.length === 0) return null;
  const met = questions.flatMap(({ asks, answer }, at) =>
    asks === "goal" && answer?.met ? String(at + 1) : [],
  );
  return (
    <>
      <p className="notice">
        Answers inside a link are not secret. The page does not show the expected answers, but a student who
        decodes the link can read them. Use it for practice and homework, not for an exam.
      </p>
      {met.length > 0 && !consent.answers && (
        <p className="notice notice-warning">
          This notebook already meets the goal of question{met.length > 1 && "s"} {listOf(met, 20)}, and the
          link holds its stages. Remove your solution before you share it with students.
        </p>
      )}
      {(notebook.student || questions.some(({ answer }) => answer?.value)) && (
        <Choice
          label="Include my name and answers"
          detail="Without them, every question starts unanswered."
          isOn={consent.answers ?? false}
          set={(answers) => setConsent({ ...consent, answers })}
        />
      )}
      {questions.some(({ locked }) => !locked) && (
        <Choice
          label="Allow editing the questions"
          detail="For another teacher. It shows the expected answers."
          isOn={consent.editing ?? false}
          set={(editing) => setConsent({ ...consent, editing })}
        />
      )}
      <button className="link" onClick={onSave}>
        Save this copy as a file instead
      </button>
    </>
  );
}
