import { useDraggable } from "@dnd-kit/core";
import { type ReactElement, type ReactNode, useEffect, useRef } from "react";
import { cellName } from "../../cells/kinds";
import type { Cell } from "../../engine/notebook/schema";
import { ActionMenu } from "../common/ActionMenu";
import { Icon } from "../common/Icon";
import type { Action } from "../common/menu-actions";
import type { Dragged } from "../pipeline/dragging";
import { duplicateCell, moveCell, placeOf } from "../store/cell-actions";
import { deleteCell } from "../store/deleting";
import { useInterface } from "../store/interface";
import { useReport } from "../store/results";
import { keepInView } from "./keep-in-view";

/** The handle that a cell is dragged by, and its menu. */
export function CellTools({ cell, actions = [] }: { cell: Cell; actions?: Action[] }): ReactElement {
  const name = cellName(cell);
  const { setNodeRef, listeners, attributes } = useDraggable({
    id: `cell ${cell.id}`,
    data: { name, cell } satisfies Dragged,
  });
  const common: Action[] = [
    { label: "Move up", run: () => moveCell(cell, placeOf(cell.id) - 1) },
    { label: "Move down", run: () => moveCell(cell, placeOf(cell.id) + 2) },
    { label: "Duplicate", run: () => duplicateCell(cell) },
    { label: "Delete", run: () => deleteCell(cell) },
  ];
  return (
    <span className="cell-tools">
      <button
        ref={setNodeRef}
        className="icon-button drag-handle"
        aria-label={`Move ${name}`}
        {...listeners}
        {...attributes}
      >
        <Icon name="grip" />
      </button>
      <ActionMenu
        className="icon-button"
        label={`${name} menu`}
        groups={[{ actions: [...actions, ...common] }]}
      >
        <Icon name="more" />
      </ActionMenu>
    </span>
  );
}

export function CellFrame({ cell, children }: { cell: Cell; children: ReactNode }): ReactElement {
  const element = useRef<HTMLElement>(null);
  const { report, isStale } = useReport(cell.id);
  const isSelected = useInterface((state) => state.selectedId === cell.id);
  const reveal = useInterface((state) => (state.reveal?.cellId === cell.id ? state.reveal : undefined));
  useEffect(() => {
    if (!reveal || !element.current) return undefined;
    const article = element.current;
    // The pressed button may have gone with the change that it made. A menu first returns focus to its own.
    requestAnimationFrame(() => {
      const focused = document.activeElement;
      const isLost = focused === document.body || !focused?.getClientRects().length;
      const field = article.querySelector<HTMLElement>("[data-takes-focus]");
      if (field || reveal.takesFocus || isLost) (field ?? article).focus({ preventScroll: true });
    });
    return keepInView(article);
  }, [reveal]);
  const select = (): void => useInterface.setState({ selectedId: cell.id });
  return (
    <article
      ref={element}
      className={`cell cell-${cell.kind}`}
      aria-label={cellName(cell)}
      tabIndex={-1}
      aria-busy={isStale}
      data-status={report?.status}
      data-selected={isSelected}
      onFocus={select}
      onPointerDown={select}
    >
      {children}
    </article>
  );
}
