import type { ReactElement } from "react";
import { lazy, Suspense } from "../common/lazy";
import type { StageCell } from "../../engine/notebook/schema";
import type { StageDescription } from "../../engine/stages/descriptions";
import type { ValueRequest } from "../../engine/summaries/explanation";
import type { CellReport } from "../../cells/reports";
import { useColumnTabs } from "../columns/useColumnTabs";
import { SelectionBar } from "../charts/SelectionBar";
import { Tabs } from "../common/Tabs";
import { LazyGrid } from "../grid/LazyGrid";
import { StagePicture } from "../pictures/StagePicture";
import { useInterface } from "../store/interface";
import { editCell } from "../store/notebook";
import { StageExplanation } from "./Explanation";
import { Learned } from "./Learned";

const CodeTab = lazy(() => import("../export/CodeTab"));

/** Up to here a picture is cheap enough to keep ready while it is off screen. */
const FEW_ROWS = 5000;

interface Props {
  cell: StageCell;
  stage: StageDescription;
  report: CellReport;
}

export function StageResult({ cell, stage, report }: Props): ReactElement {
  const { added } = report.stage!;
  // It has just been added or edited, so its picture need not wait to be seen.
  const isSelected = useInterface(({ selectedId }) => selectedId === cell.id);
  const pick = ({ column, row, slot }: ValueRequest): void => {
    if (added.includes(column)) editCell(cell, { explain: { column, row, slot } }, { skipUndo: true });
  };
  const explanation = <StageExplanation cell={cell} report={report} />;
  const columnTabs = useColumnTabs(cell.id, report.output!.fields);
  const tabs = [
    {
      label: stage.group === "Models" ? "Result" : "Before and after",
      content:
        report.stage!.inputRows === 0 ? (
          <p className="placeholder">No rows reach this stage, so there is nothing to draw.</p>
        ) : (
          <StagePicture
            cell={cell}
            isEager={isSelected || report.stage!.inputRows <= FEW_ROWS}
            onPick={pick}
            explanation={explanation}
          />
        ),
    },
    {
      label: "Table",
      content: (
        <>
          <LazyGrid
            cellId={cell.id}
            label={`Table after ${cell.stage}`}
            shape={report.output!}
            added={added}
            onPick={pick}
          />
          <SelectionBar cellId={cell.id} />
          {explanation}
        </>
      ),
    },
    { label: "Overview", content: <Tabs label="Overview" tabs={columnTabs} /> },
    report.stage!.learns
      ? { label: "What it learned", content: <Learned cell={cell} declared={stage.fitted!} /> }
      : undefined,
    {
      label: "Code",
      content: (
        <Suspense>
          <CodeTab cellId={cell.id} />
        </Suspense>
      ),
    },
  ];
  return <Tabs label={`${cell.stage} results`} tabs={tabs.filter((tab) => tab !== undefined)} />;
}
