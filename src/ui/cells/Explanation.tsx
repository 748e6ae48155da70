import type { ReactElement } from "react";
import type { StageCell } from "../../engine/notebook/schema";
import type { CellReport } from "../../cells/reports";
import { useAnswer } from "../worker/useAnswer";

/** The sum behind the value that the user picked, or behind the first one. */
export function StageExplanation({
  cell,
  report,
}: {
  cell: StageCell;
  report: CellReport;
}): ReactElement | null {
  const { added, explains, example } = report.stage!;
  const picked =
    cell.explain && added.includes(cell.explain.column) && cell.explain.row < report.output!.rowCount
      ? cell.explain
      : undefined;
  const value = picked ?? example ?? { column: added[0], row: 0 };
  const { value: explained, isPending } = useAnswer(
    cell.id,
    value,
    (engine) => engine.explain(cell.id, value),
    explains,
  );
  if (!explains || !explained) return explains && isPending ? <div aria-busy="true" /> : null;
  const { subject, working, result, note } = explained;
  return (
    <p className="explanation fades" aria-live={picked ? "polite" : "off"} aria-busy={isPending}>
      <strong>{subject}</strong>{" "}
      <span className="explanation-sum">
        {working} = <strong>{result}</strong>
      </span>{" "}
      {note && <span className="muted">{note}</span>}
      {!picked && <span className="explanation-tip">Pick any new value in the table</span>}
    </p>
  );
}
