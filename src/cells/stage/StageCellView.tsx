import type { ReactElement } from "react";
import type { StageCell } from "../../engine/notebook/schema";
import { countOf } from "../../engine/wording";
import type { CellReport } from "../reports";
import { afterFirstChart } from "../../ui/common/after-first-chart";
import { ErrorBoundary } from "../../ui/common/ErrorBoundary";
import { Formula } from "../../ui/common/Formula";
import { Icon } from "../../ui/common/Icon";
import { lazy, Suspense } from "../../ui/common/lazy";
import { StageForm } from "../../ui/form/StageForm";
import { describeStatus } from "../../ui/pipeline/status";
import { scalerPictureActions } from "../../ui/store/live-actions";
import { editCell } from "../../ui/store/notebook";
import { useReport, useStage } from "../../ui/store/results";
import { CellFrame, CellTools } from "../../ui/cells/CellFrame";
import { Notices } from "../../ui/cells/Notices";
import { StageResult } from "../../ui/cells/StageResult";
import { Waiting } from "../../ui/cells/Waiting";

const TextWithTerms = lazy(() => afterFirstChart.then(() => import("../../ui/glossary/TextWithTerms")));

function describeRun(cell: StageCell, report: CellReport | undefined): string {
  if (!report?.stage?.learns) return describeStatus(cell, report);
  const { trainingRows, inputRows } = report.stage;
  return cell.fitted
    ? "uses pinned values"
    : `fitted on ${countOf(trainingRows, trainingRows < inputRows ? "training row" : "row")}`;
}

export function StageCellView({ cell }: { cell: StageCell }): ReactElement {
  const stage = useStage(cell.stage);
  const { report } = useReport(cell.id);
  const isOpen = !cell.collapsed && !cell.off;
  return (
    <CellFrame cell={cell}>
      <header className="cell-header">
        <h2>
          <button
            className="cell-title"
            aria-expanded={isOpen}
            onClick={() =>
              editCell(cell, { collapsed: cell.collapsed ? undefined : true }, { skipUndo: true })
            }
          >
            <Icon name={isOpen ? "down" : "right"} />
            <span className="truncate">{cell.stage}</span>
          </button>
        </h2>
        {(report?.stage?.learns ?? stage?.fitted) && <span className="badge">learns from the data</span>}
        <span className="cell-status truncate stale-fades">{describeRun(cell, report)}</span>
        <label className="switch">
          <input
            type="checkbox"
            role="switch"
            aria-label={`${cell.stage} on`}
            checked={!cell.off}
            onChange={() => editCell(cell, { off: cell.off ? undefined : true })}
          />
          {cell.off ? "Off" : "On"}
        </label>
        <CellTools cell={cell} actions={scalerPictureActions(cell)} />
      </header>
      {!(isOpen && stage) && report?.problem && <Notices report={report} />}
      {isOpen && stage && (
        <div
          className="stage-body"
          data-has-editor={stage.params.some(({ control }) =>
            ["formula", "statement"].includes(control.kind),
          )}
        >
          <div className="stage-side">
            <ErrorBoundary resetKey={cell}>
              <StageForm cell={cell} stage={stage} fields={report?.inputFields ?? []} />
            </ErrorBoundary>
            {report?.stage?.formula && (
              <div className="field stage-formula">
                <span className="field-label">Formula</span>
                <Formula tex={report.stage.formula} />
              </div>
            )}
            <p className="stage-about">
              <Suspense fallback={stage.description}>
                <TextWithTerms text={stage.description} />
              </Suspense>
            </p>
          </div>
          <div className="stage-main">
            {report?.status === "done" && <StageResult cell={cell} stage={stage} report={report} />}
            <Notices report={report} />
            {report?.status === "blocked" && <Waiting />}
          </div>
        </div>
      )}
    </CellFrame>
  );
}
