import { useDraggable, useDroppable } from "@dnd-kit/core";
import { Fragment, type ReactElement, useEffect, useRef } from "react";
import { cellName, cellKindOf } from "../../cells/kinds";
import type { Cell } from "../../engine/notebook/schema";
import { deleteCell } from "../store/deleting";
import { revealCell, useInterface } from "../store/interface";
import { useNotebook } from "../store/notebook";
import { useAwaitedPrediction } from "../store/predictions";
import { useReport } from "../store/results";
import type { Dragged, Gap } from "./dragging";
import { Progress } from "./Progress";
import { describeStatus } from "./status";
import "./pipeline.css";

function Chip({ cell }: { cell: Cell }): ReactElement {
  const { report, isStale } = useReport(cell.id);
  const isSelected = useInterface((state) => state.selectedId === cell.id);
  const isLit = useInterface((state) => state.litIds?.includes(cell.id));
  const isHidden = useAwaitedPrediction(cell.id) !== undefined;
  const isMovable = cell.kind === "stage";
  const data: Dragged = { name: cellName(cell), cell };
  const { setNodeRef, listeners, attributes, isDragging } = useDraggable({
    id: `chip ${cell.id}`,
    data,
    disabled: !isMovable,
  });
  const item = useRef<HTMLLIElement>(null);
  useEffect(() => {
    if (isSelected) item.current?.scrollIntoView({ inline: "nearest", block: "nearest" });
  }, [isSelected]);
  return (
    <li ref={item} onKeyDown={(event) => isMovable && event.key === "Delete" && deleteCell(cell)}>
      <button
        ref={setNodeRef}
        className="chip"
        {...(isMovable ? { ...listeners, ...attributes } : {})}
        aria-current={isSelected}
        aria-busy={isStale}
        data-status={report?.status}
        data-lit={isLit}
        data-dragging={isDragging}
        onClick={() => revealCell(cell.id)}
      >
        <strong className="truncate">{cellName(cell)}</strong>
        <span className="truncate stale-fades">
          {isHidden ? "predict first" : describeStatus(cell, report)}
        </span>
      </button>
    </li>
  );
}

function StripGap({ place, where, isLast }: Omit<Gap, "area"> & { isLast: boolean }): ReactElement {
  const { setNodeRef, isOver } = useDroppable({
    id: `strip ${place}`,
    data: { area: "strip", place, where } satisfies Gap,
  });
  return (
    <li ref={setNodeRef} className="strip-gap" data-over={isOver} aria-hidden={!isLast}>
      <span className="strip-arrow">→</span>
      {isLast && <span className="strip-slot">Drop a stage here</span>}
    </li>
  );
}

export function Strip(): ReactElement {
  const cells = useNotebook((state) => state.notebook.cells);
  const steps = cells.filter((cell) => cellKindOf(cell).givesTable);
  return (
    <nav className="strip" aria-label="Pipeline" data-drop-area="strip">
      <ol>
        {steps.map((cell, at) => {
          const isLast = at === steps.length - 1;
          return (
            <Fragment key={cell.id}>
              <Chip cell={cell} />
              <StripGap
                place={isLast ? cells.length : cells.indexOf(cell) + 1}
                where={`after ${cellName(cell)}`}
                isLast={isLast}
              />
            </Fragment>
          );
        })}
      </ol>
      <Progress />
    </nav>
  );
}
