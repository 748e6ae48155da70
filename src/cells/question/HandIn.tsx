import type { ReactElement } from "react";
import { useShallow } from "zustand/react/shallow";
import { edit, useNotebook } from "../../ui/store/notebook";
import { progressOf } from "./marking";

/** Under the last question, in a student's copy or once something is answered. */
export function HandIn({ isAssigned }: { isAssigned: boolean }): ReactElement | null {
  const student = useNotebook(({ notebook }) => notebook.student);
  const { answered, total } = useNotebook(useShallow(({ notebook }) => progressOf(notebook)));
  if (!isAssigned && answered === 0 && student === undefined) return null;
  return (
    <footer className="question-hand-in">
      <label>
        Your name
        <input
          className="input"
          autoComplete="name"
          maxLength={200}
          value={student ?? ""}
          onChange={({ target }) =>
            edit((notebook) => ({ ...notebook, student: target.value }), { skipUndo: true })
          }
        />
      </label>
      <span className="muted">
        {answered} of {total} answered
      </span>
    </footer>
  );
}
