import type { ReactElement } from "react";
import { useShallow } from "zustand/react/shallow";
import { progressOf } from "../../cells/question/marking";
import { edit, useNotebook } from "../store/notebook";
import "./hand-in.css";

async function handIn(): Promise<void> {
  await (await import("../report/download-report")).downloadReport();
}

export default function HandIn(): ReactElement {
  const student = useNotebook(({ notebook }) => notebook.student);
  const { answered, total } = useNotebook(useShallow(({ notebook }) => progressOf(notebook)));
  return (
    <section className="cell hand-in" aria-label="Hand in">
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
      <button className="button" onClick={() => void handIn()}>
        Download the report to hand in
      </button>
      <span className="muted">
        {answered} of {total} answered
      </span>
    </section>
  );
}
