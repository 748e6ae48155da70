import type { ReactElement, ReactNode } from "react";
import { countOf, formatNumber } from "../../engine/wording";
import { insertCell, placeOf } from "../store/cell-actions";
import { useChartFocus } from "../store/chart-focus";
import { showError } from "../store/interface";
import { newId } from "../store/notebook";
import { ask } from "../worker/client";
import { useAnswer } from "../worker/useAnswer";
import "./charts.css";

/** How many rows of a cell are selected, and what can be done with them. Nothing while none are. */
export function SelectionBar({
  cellId,
  children,
}: {
  cellId: string;
  children?: ReactNode;
}): ReactElement | null {
  const [{ selection }, setFocus] = useChartFocus(cellId);
  const { value } = useAnswer(
    cellId,
    selection,
    (engine) => engine.countSelected(cellId, selection!),
    selection !== undefined,
  );
  if (!selection || !value) return null;
  const clear = (): void => setFocus({ selection: undefined });
  const filter = async (keeps: boolean): Promise<void> => {
    const { value: made, problem } = await ask((engine) => engine.filterSelected(cellId, selection, keeps));
    if (problem) return showError(problem.message);
    clear();
    insertCell({ kind: "stage", id: newId(), ...made.draft }, placeOf(cellId) + (made.goesBefore ? 0 : 1));
  };
  return (
    <div
      className="selection-bar"
      role="group"
      aria-label="Selected rows"
      onKeyDown={({ key }) => key === "Escape" && clear()}
    >
      <span className="grow" role="status">
        <strong>
          {formatNumber(value.count)} of {countOf(value.total, "row")} selected
        </strong>
        <span className="muted">{value.description && `: ${value.description}`}</span>
      </span>
      {children}
      {value.count > 0 && (
        <>
          <button
            className="button"
            title="Add a FilterRows stage that keeps only these rows"
            onClick={() => filter(true)}
          >
            Keep these rows
          </button>
          <button
            className="button"
            title="Add a FilterRows stage that keeps all other rows"
            onClick={() => filter(false)}
          >
            Leave them out
          </button>
        </>
      )}
      <button className="button" onClick={clear}>
        Clear
      </button>
    </div>
  );
}
