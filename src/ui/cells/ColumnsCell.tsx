import type { ReactElement, ReactNode } from "react";
import { cellName } from "../../cells/kinds";
import type { ChartCell, CompareCell } from "../../engine/notebook/schema";
import type { ColumnType } from "../../engine/table/column";
import { ColumnChips } from "../form/ColumnChips";
import { useReport } from "../store/results";
import type { Answer } from "../worker/useAnswer";
import { CellFrame, CellTools } from "./CellFrame";
import { NoticeLine } from "./Notices";

interface Props {
  cell: ChartCell | CompareCell;
  accepts: ColumnType[];
  answer: Answer<unknown>;
  onChange(columns: string[]): void;
  /** Nothing while there is nothing to draw. */
  children: ReactNode;
}

/** The frame of a cell that only looks at some columns. */
export function ColumnsCell({
  cell,
  accepts,
  answer: { problem, isPending },
  onChange,
  children,
}: Props): ReactElement {
  const { report } = useReport(cell.id);
  const content = (): ReactNode => {
    if (report && report.status !== "done")
      return <p className="placeholder">This is drawn once the cells before it work.</p>;
    if (problem) return <NoticeLine cellId={cell.id} level="error" problem={problem} />;
    return (
      children || <p className="placeholder">{isPending ? "Drawing…" : "Choose the columns to compare."}</p>
    );
  };
  return (
    <CellFrame cell={cell}>
      <header className="cell-header">
        <h2>{cellName(cell)}</h2>
        <div className="grow">
          <ColumnChips
            cellId={cell.id}
            label="Columns"
            fields={report?.inputFields ?? []}
            accepts={accepts}
            chosen={cell.columns}
            onChange={onChange}
          />
        </div>
        <CellTools cell={cell} />
      </header>
      <div className="cell-body fades" aria-busy={report?.status === "done" && isPending}>
        {content()}
      </div>
    </CellFrame>
  );
}
