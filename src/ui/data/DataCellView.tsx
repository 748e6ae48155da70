import { type ReactElement, Suspense } from "react";
import { lazy } from "../common/lazy";
import { findSample } from "../../engine/notebook/samples";
import type { DataCell } from "../../engine/notebook/schema";
import { countOf } from "../../engine/wording";
import { CellFrame } from "../cells/CellFrame";
import { Notices } from "../cells/Notices";
import { ActionMenu } from "../common/ActionMenu";
import { Grid } from "../grid/Grid";
import { describeShape } from "../pipeline/status";
import { pickFile, SAMPLE_ACTIONS, TYPE_ACTION } from "../shell/OpenMenu";
import { cellName } from "../store/cell-actions";
import { editCell } from "../store/notebook";
import { useReport } from "../store/results";
import { editingOf } from "./data-actions";
import { DataChooser } from "./DataChooser";
import { ImportSettings } from "./ImportSettings";
import { WhatIf } from "./WhatIf";
import "./data.css";

const TypedTable = lazy(() => import("./TypedTable"));

export function DataCellView({ cell }: { cell: DataCell }): ReactElement {
  const { report } = useReport(cell.id);
  const { output, data } = report ?? {};
  const credit = cell.source?.kind === "sample" ? findSample(cell.source.name)?.credit : undefined;
  const typed = cell.source?.kind === "typed" ? cell.source : undefined;
  const gaps = data?.missingCells ? `${countOf(data.missingCells, "value")} missing` : "nothing missing";
  return (
    <CellFrame cell={cell}>
      <header className="cell-header">
        <h2 className="truncate">{cellName(cell)}</h2>
        <span className="cell-status truncate stale-fades">
          {output &&
            [
              describeShape(output),
              gaps,
              cell.test && countOf(data!.testRows, "test row"),
              cell.edits && "edited",
            ]
              .filter(Boolean)
              .join(", ")}
        </span>
        {output && (
          <>
            <ActionMenu
              className="link"
              groups={[
                { actions: [{ label: "With a file…", run: pickFile }, TYPE_ACTION] },
                { title: "With a sample", actions: SAMPLE_ACTIONS },
              ]}
            >
              Replace
            </ActionMenu>
            <button
              className="link"
              aria-expanded={!cell.collapsed}
              onClick={() =>
                editCell(cell, { collapsed: cell.collapsed ? undefined : true }, { skipUndo: true })
              }
            >
              {cell.collapsed ? "Show table" : "Hide table"}
            </button>
          </>
        )}
      </header>
      <div className="data-body">
        {cell.source && !typed && report && !cell.collapsed && (
          <ImportSettings key={JSON.stringify(cell.source)} cell={cell} decided={data?.decided} />
        )}
        <Notices report={report} />
        {report && (output || typed || cell.test) && !cell.collapsed && (
          <div className="cell-body">
            <Suspense fallback={<div aria-busy="true" />}>
              {typed && <TypedTable cell={cell} source={typed} />}
              {!typed && output && (
                <Grid
                  key={cell.source?.name}
                  cellId={cell.id}
                  label={cellName(cell)}
                  shape={output}
                  editing={editingOf(cell, report)}
                />
              )}
              <WhatIf cell={cell} report={report} />
            </Suspense>
            {credit && <p className="credit">{credit}</p>}
          </div>
        )}
        {report && !output && !typed && <DataChooser />}
      </div>
    </CellFrame>
  );
}
