import type { ReactElement } from "react";
import { countOf, quoted } from "../../engine/wording";
import { download, fileStem } from "../common/download";
import { Modal } from "../common/Modal";
import { pickClassWork } from "../store/class-work";
import { type HandedIn, showError } from "../store/interface";
import { ask } from "../worker/client";
import { ClassTable } from "./ClassTable";
import { sheetOf } from "./sheet";
import { useMarking } from "./useMarking";
import "./class.css";

export default function ClassDialog({
  files,
  onClose,
}: {
  files: readonly HandedIn[];
  onClose(): void;
}): ReactElement {
  const { assignment, rows, activity } = useMarking(files);
  const questions = assignment?.questions ?? [];
  const title = assignment?.notebook.title || "Untitled";
  const unmarked = rows.filter(({ entries }) => !entries).length;

  const save = async (format: "excel-csv" | "xlsx"): Promise<void> => {
    const { value, problem } = await ask((engine) => engine.writeSheet(sheetOf(questions, rows), format));
    if (problem) showError(problem.message);
    else download(value, `${fileStem(title)}-answers.${format === "xlsx" ? "xlsx" : "csv"}`);
  };
  const summary = [
    `${countOf(rows.length - unmarked, "file")} marked`,
    assignment?.isOpen && ` against the questions in your open notebook, ${quoted(title)}`,
    ".",
    unmarked > 0 &&
      ` ${countOf(unmarked, "file")} could not be marked: see the last ${unmarked > 1 ? "rows" : "row"}.`,
  ];

  return (
    <Modal title="The class’s answers" className="class-dialog" onClose={onClose}>
      <div className="class-bar" aria-busy={activity !== undefined}>
        <p className="grow" role="status">
          {activity ? `${activity}…` : summary}
        </p>
        <button className="button" onClick={pickClassWork}>
          Add files…
        </button>
        <button className="button" disabled={!!activity} onClick={() => void save("excel-csv")}>
          Download CSV
        </button>
        <button className="button button-primary" disabled={!!activity} onClick={() => void save("xlsx")}>
          Download for Excel
        </button>
      </div>
      {assignment?.isOpen === false && (
        <p className="notice notice-warning">
          None of these files belongs to the open notebook, so the questions and expected answers are those
          that most files have, from {quoted(title)}. A student could have changed them. To use your own, open
          your notebook first.
        </p>
      )}
      {rows.length > 0 && <ClassTable questions={questions} rows={rows} />}
    </Modal>
  );
}
