import type { ReactElement } from "react";
import type { ChartCell } from "../../engine/notebook/schema";
import { ChartView } from "../charts/ChartView";
import { ColumnChips } from "../form/ColumnChips";
import { editCell } from "../store/notebook";
import { useReport } from "../store/results";
import { useAnswer } from "../worker/useAnswer";
import { CellFrame, CellTools } from "./CellFrame";
import { NoticeLine } from "./Notices";

export function ChartCellView({ cell }: { cell: ChartCell }): ReactElement {
  const { id, columns, chart } = cell;
  const { report } = useReport(id);
  const {
    value: digest,
    problem,
    isPending,
  } = useAnswer(id, [columns, chart], (engine) => engine.chart(id, columns, chart));
  const isReady = report?.status === "done";
  return (
    <CellFrame cell={cell}>
      <header className="cell-header">
        <h2>Chart</h2>
        <div className="grow">
          <ColumnChips
            label="Columns"
            fields={report?.inputFields ?? []}
            accepts={["number", "vector"]}
            chosen={columns}
            onChange={(chosen) => editCell(cell, { columns: chosen, chart: { ...chart, series: undefined } })}
          />
        </div>
        <CellTools cell={cell} />
      </header>
      <div className="cell-body fades" aria-busy={isReady && isPending}>
        {report && !isReady && (
          <p className="placeholder">This chart is drawn once the cells before it work.</p>
        )}
        {isReady && problem && <NoticeLine cellId={id} level="error" problem={problem} />}
        {isReady && digest && (
          <ChartView
            name="chart"
            digest={digest}
            onChange={(change) => editCell(cell, { chart: { ...chart, ...change } })}
          />
        )}
        {isReady && !digest && !problem && !isPending && (
          <p className="placeholder">Add the columns to compare.</p>
        )}
      </div>
    </CellFrame>
  );
}
