import { type ReactElement, useEffect, useRef } from "react";
import { dataCellOf } from "../../engine/notebook/schema";
import type { HistoryStep } from "../../engine/summaries/history";
import { formatNumber, quoted, shortLabels } from "../../engine/wording";
import { seriesColour } from "../charts/style";
import { Icon } from "../common/Icon";
import { Sketch } from "../common/Sketch";
import { revealCell, showHistory, useInterface } from "../store/interface";
import { useNotebook } from "../store/notebook";
import { useResults } from "../store/results";
import { useAnswer } from "../worker/useAnswer";
import "./history.css";

function Step({
  step,
  label,
  colour,
  dataId,
}: {
  step: HistoryStep;
  label: string;
  colour: string;
  dataId: string;
}): ReactElement {
  const { cellId = dataId, stage = "As loaded", name, from, heading } = step;
  return (
    <li data-branches={from !== undefined}>
      <button className="history-step" title={name} onClick={() => revealCell(cellId)}>
        <strong className="truncate">{stage}</strong>
        <span className="truncate">
          {label}
          {from && <span className="muted"> from {from}</span>}
        </span>
        <span className="history-sketch">
          <Sketch sketch={heading.sketch} colour={colour} />
        </span>
        <span className="muted truncate">
          {heading.caption}
          {heading.missing > 0 && `, ${formatNumber(heading.missing)} missing`}
        </span>
      </button>
    </li>
  );
}

/** One column from the file to the end of the pipeline. Its stages are lit in the strip meanwhile. */
export default function HistoryPanel({ column }: { column: string }): ReactElement {
  const notebook = useNotebook((state) => state.notebook);
  const dataId = dataCellOf(notebook)!.id;
  const endId = useResults(
    ({ reports }) => notebook.cells.findLast(({ id }) => reports.get(id)?.stage)?.id ?? dataId,
  );
  const { value: steps, isPending } = useAnswer(endId, column, (engine) => engine.history(endId, column));
  useEffect(() => {
    useInterface.setState({ litIds: steps?.map(({ cellId = dataId }) => cellId) });
    return () => useInterface.setState({ litIds: undefined });
  }, [steps, dataId]);
  const panel = useRef<HTMLElement>(null);
  useEffect(() => {
    // A menu first returns the focus to its own button.
    const frame = requestAnimationFrame(() => panel.current?.focus());
    return () => cancelAnimationFrame(frame);
  }, []);
  const labels = shortLabels(steps?.map(({ name }) => name) ?? [], 26);
  return (
    <section
      ref={panel}
      className="history"
      aria-label={`History of ${column}`}
      tabIndex={-1}
      onKeyDown={({ key }) => key === "Escape" && showHistory(undefined)}
    >
      <h2 className="truncate">History of {quoted(column)}</h2>
      <button className="icon-button" aria-label="Close the history" onClick={() => showHistory(undefined)}>
        <Icon name="close" />
      </button>
      <ol className="fades" aria-busy={isPending}>
        {steps?.map((step, at) => (
          <Step
            key={at}
            step={step}
            label={labels[at]}
            colour={seriesColour(steps[0].heading.colour ?? 0)}
            dataId={dataId}
          />
        ))}
        {steps && steps.length < 2 && (
          <li className="muted history-end">
            {steps.length === 0
              ? "The pipeline no longer has this column."
              : "No stage has changed it since."}
          </li>
        )}
      </ol>
    </section>
  );
}
