import type { ReactElement } from "react";
import type { DataCell } from "../../engine/notebook/schema";
import { countOf } from "../../engine/wording";
import type { CellReport } from "../../cells/reports";
import { ActionMenu } from "../common/ActionMenu";
import { Icon } from "../common/Icon";
import { editCell } from "../store/notebook";
import { downloadResult } from "../store/save";
import { addRow } from "./data-actions";
import { TestRows } from "./TestRows";

const MOST_LISTED = 60;

function Edits({ cell, report }: { cell: DataCell; report: CellReport }): ReactElement {
  const { values = [], copies = [] } = cell.edits ?? {};
  const numbers = report.output!.fields.filter((field) => field.type === "number").slice(0, MOST_LISTED);
  const changed = values.filter(({ row }) => row < report.data!.fileRows).length;
  const changes = [
    changed > 0 && `${countOf(changed, "value")} changed`,
    copies.length > 0 && `${countOf(copies.length, "row")} added`,
  ].filter(Boolean);
  return (
    <div className="what-if-row" role="group" aria-label="What if">
      <strong>What if</strong>
      {numbers.length > 0 && (
        <ActionMenu
          groups={[
            {
              title: "In the column",
              actions: numbers.map(({ name }) => ({ label: name, run: () => addRow(cell, name) })),
            },
          ]}
        >
          Add an outlier
          <Icon name="down" />
        </ActionMenu>
      )}
      <button className="button" onClick={() => void addRow(cell)}>
        Add a row
      </button>
      <span className="muted">
        {changes.length > 0
          ? `${changes.join(", ")}. Your file is not changed.`
          : "Or double-click a value in the table to change it."}
      </span>
      {changes.length > 0 && (
        <button className="link" onClick={() => editCell(cell, { edits: undefined })}>
          Discard edits
        </button>
      )}
    </div>
  );
}

/** Ways to try the pipeline on changed or unseen data. */
export function WhatIf({ cell, report }: { cell: DataCell; report: CellReport }): ReactElement {
  return (
    <div className="what-if">
      {report.output && cell.source?.kind !== "typed" && <Edits cell={cell} report={report} />}
      <TestRows cell={cell} report={report}>
        {cell.test && report.output && (
          <button className="link" onClick={() => void downloadResult("csv", {}, { rows: "test" })}>
            Download their result
          </button>
        )}
      </TestRows>
    </div>
  );
}
