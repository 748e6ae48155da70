import { useDroppable } from "@dnd-kit/core";
import { Fragment, type ReactElement } from "react";
import { cellName } from "../../cells/kinds";
import { CellView } from "../../cells/views";
import { ActionMenu } from "../common/ActionMenu";
import { Icon } from "../common/Icon";
import { lazy, Suspense } from "../common/lazy";
import type { Action } from "../common/menu-actions";
import type { Gap } from "../pipeline/dragging";
import { addChart, addComparison, addNote, addQuestion, addValidation } from "../store/cell-actions";
import { whyScaleActions } from "../store/live-actions";
import { useNotebook } from "../store/notebook";
import { ResultPlace } from "../result/ResultPlace";
import "./cells.css";

const HandIn = lazy(() => import("../class/HandIn"));

function additions(place: number): Action[] {
  return [
    { label: "Note", run: () => addNote(place) },
    { label: "Question", run: () => addQuestion(place) },
    { label: "Chart", run: () => addChart(place) },
    { label: "Compare scalers", run: () => addComparison(place) },
    { label: "Does it help?", run: () => addValidation(place) },
  ];
}

function CellGap({ place, where, isLast }: Omit<Gap, "area"> & { isLast?: boolean }): ReactElement {
  const { setNodeRef, isOver } = useDroppable({
    id: `notebook ${place}`,
    data: { area: "notebook", place, where } satisfies Gap,
  });
  return (
    <div ref={setNodeRef} className={isLast ? "cell-gap cell-gap-last" : "cell-gap"} data-over={isOver}>
      {isLast ? (
        <>
          {additions(place).map(({ label, run }) => (
            <button
              key={label}
              className="button button-quiet"
              aria-label={`Add ${label.toLowerCase()}`}
              onClick={run}
            >
              <Icon name="plus" />
              {label}
            </button>
          ))}
          <ActionMenu className="button button-quiet" groups={[{ actions: whyScaleActions(place) }]}>
            Why scale?
            <Icon name="down" />
          </ActionMenu>
        </>
      ) : (
        <ActionMenu
          className="cell-gap-add"
          label={`Add a cell ${where}`}
          groups={[{ actions: additions(place) }, { title: "Why scale?", actions: whyScaleActions(place) }]}
        >
          <Icon name="plus" />
        </ActionMenu>
      )}
    </div>
  );
}

export function NotebookView(): ReactElement {
  const cells = useNotebook((state) => state.notebook.cells);
  const isHomework = cells.some((cell) => cell.kind === "question" && (cell.locked || cell.answer));
  return (
    <main className="notebook" data-drop-area="notebook">
      <div className="notebook-column">
        <CellGap place={0} where="at the top" />
        {cells.map((cell, at) => (
          <Fragment key={cell.id}>
            <CellView cell={cell} />
            <CellGap place={at + 1} where={`after ${cellName(cell)}`} isLast={at === cells.length - 1} />
          </Fragment>
        ))}
        <Suspense>{isHomework && <HandIn />}</Suspense>
        <ResultPlace />
      </div>
    </main>
  );
}
