import type { ReactElement } from "react";
import { cellName } from "../../cells/kinds";
import { revealCell } from "../store/interface";
import { useNotebook } from "../store/notebook";
import { useResults } from "../store/results";

/** In place of a stage's result, while an earlier cell holds it up. */
export function Waiting(): ReactElement {
  const cells = useNotebook((state) => state.notebook.cells);
  const cause = useResults(({ reports }) =>
    cells.find(({ id }) => ["failed", "empty"].includes(reports.get(id)?.status ?? "")),
  );
  return (
    <p className="placeholder">
      This stage runs once the cells before it work.{" "}
      {cause && (
        <button className="link" onClick={() => revealCell(cause.id, { takesFocus: true })}>
          Go to {cellName(cause)}
        </button>
      )}
    </p>
  );
}
