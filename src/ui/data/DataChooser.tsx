import type { ReactElement } from "react";
import { pickFile, SAMPLE_ACTIONS, TYPE_ACTION } from "../shell/OpenMenu";

export function DataChooser(): ReactElement {
  return (
    <div className="cell-body data-chooser">
      <div className="data-drop">
        <p>
          <strong>Drop a table here, or paste cells from a spreadsheet</strong>
        </p>
        <p className="muted">It is read in this browser. Nothing is uploaded.</p>
        <button className="button button-primary" onClick={pickFile}>
          Choose a file
        </button>
      </div>
      <ul className="data-samples" aria-label="Sample tables">
        {[TYPE_ACTION, ...SAMPLE_ACTIONS].map(({ label, detail, run }) => (
          <li key={label}>
            <button className="card" onClick={run}>
              <strong>{label}</strong>
              <span className="muted">{detail}</span>
            </button>
          </li>
        ))}
      </ul>
    </div>
  );
}
