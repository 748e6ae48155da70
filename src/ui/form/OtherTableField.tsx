import { type ReactElement, useRef } from "react";
import { SAMPLES } from "../../engine/notebook/samples";
import type { DataSource, StageCell } from "../../engine/notebook/schema";
import type { TableShape } from "../../cells/reports";
import { countOf } from "../../engine/wording";
import { ActionMenu } from "../common/ActionMenu";
import { inTurn } from "../store/cell-actions";
import { bundleOf, keepFile } from "../store/files";
import { announce, showError } from "../store/interface";
import { currentNotebook, editCell, newId } from "../store/notebook";
import { whileBusy } from "../worker/client";

/** Read first, so that a file that cannot be read leaves the cell as it was. */
async function chooseTable(cell: StageCell, source: DataSource): Promise<void> {
  // Settings were chosen for the old file.
  const next = { ...cell, source, options: source.name === cell.source?.name ? cell.options : undefined };
  const { files } = bundleOf({ ...currentNotebook(), cells: [next] });
  const { value: params, problem } = await whileBusy(`Reading ${source.name}`, (engine) =>
    engine.paramsForOtherTable(next, files),
  );
  if (problem) return showError(problem.message);
  editCell(cell, { source, options: next.options, params });
  announce(`${source.name} loaded.`);
}

/** Chooses the table that a stage reads beside its input. */
export default function OtherTableField({
  cell,
  shape,
}: {
  cell: StageCell;
  shape?: TableShape;
}): ReactElement {
  const picker = useRef<HTMLInputElement>(null);
  const choose = (source: DataSource): Promise<void> => inTurn(() => chooseTable(cell, source));
  const samples = SAMPLES.map(({ name, title, about }) => ({
    label: title,
    detail: about,
    run: () => choose({ kind: "sample", name }),
  }));
  return (
    <div className="field other-table" role="group" aria-label="Other table">
      <span className="field-label">Other table</span>
      {cell.source && (
        <p>
          <strong>{cell.source.name}</strong>
          {shape && (
            <span className="muted">
              {countOf(shape.rowCount, "row")}, {countOf(shape.fields.length, "column")}
            </span>
          )}
        </p>
      )}
      <div className="row">
        <button
          className={cell.source ? "button" : "button button-primary"}
          onClick={() => picker.current!.click()}
        >
          Choose a file
        </button>
        <ActionMenu groups={[{ title: "Sample tables", actions: samples }]}>Sample</ActionMenu>
      </div>
      <input
        ref={picker}
        type="file"
        hidden
        aria-label="The other table's file"
        onChange={({ target }) => {
          const file = target.files?.[0];
          // Cleared, so that choosing the same file again counts as a change.
          target.value = "";
          if (!file) return;
          const key = newId();
          keepFile(key, file);
          void choose({ kind: "file", name: file.name, key });
        }}
      />
    </div>
  );
}
