import { type ReactElement, useEffect, useEffectEvent, useRef, useSyncExternalStore } from "react";
import { cellName } from "../../cells/kinds";
import { CellView } from "../../cells/views";
import { Progress } from "../pipeline/Progress";
import { announce, useInterface } from "../store/interface";
import { useNotebook } from "../store/notebook";
import "./present.css";

/** A cell is laid out for this size and magnified to fill the screen, so charts and their labels grow together. */
const SLIDE = { width: 820, height: 614 };

const STEPS: Record<string, number> = {
  ArrowRight: 1,
  PageDown: 1,
  ArrowLeft: -1,
  PageUp: -1,
  Home: -Infinity,
  End: Infinity,
};

/** Controls that have their own use for arrow keys and Escape. A clicker's page keys always turn the page. */
const USES_KEYS =
  "textarea, select, input:not([type=checkbox]), [role=grid], [role=slider], [role=tab], [role=menu] *, [role=dialog], [role=dialog] *";

function onResize(notify: () => void): () => void {
  addEventListener("resize", notify);
  return () => removeEventListener("resize", notify);
}

export default function Presentation({ onClose }: { onClose(): void }): ReactElement {
  const { title, cells } = useNotebook((state) => state.notebook);
  const selectedId = useInterface((state) => state.selectedId);
  const zoom = useSyncExternalStore(onResize, () =>
    Math.max(1, Math.min(innerWidth / SLIDE.width, innerHeight / SLIDE.height)),
  );
  const slide = useRef<HTMLElement>(null);
  const at = Math.max(
    0,
    cells.findIndex((cell) => cell.id === selectedId),
  );
  const cell = cells[at];

  const go = (step: number): void => {
    const next = Math.max(0, Math.min(cells.length - 1, at + step));
    useInterface.setState({ selectedId: cells[next].id, reveal: undefined });
    announce(`${cellName(cells[next])}, ${next + 1} of ${cells.length}.`);
  };
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    const { key, target } = event;
    if (event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey) return;
    const isInControl = target instanceof Element && target.matches(USES_KEYS);
    if (key === "Escape") return isInControl ? slide.current?.focus() : onClose();
    if (!Object.hasOwn(STEPS, key) || (isInControl && !key.startsWith("Page"))) return;
    event.preventDefault();
    go(STEPS[key]);
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKeyDown(event);
    addEventListener("keydown", listener);
    return () => removeEventListener("keydown", listener);
  }, []);
  useEffect(() => slide.current?.focus(), [cell.id]);

  return (
    <div className="presentation" style={{ zoom }}>
      <main key={cell.id} ref={slide} className="slide" data-kind={cell.kind} tabIndex={-1}>
        <CellView cell={cell.collapsed ? { ...cell, collapsed: undefined } : cell} />
      </main>
      <footer className="slide-bar">
        <h1 className="truncate grow">{title || "Scalebook"}</h1>
        <Progress />
        <button className="button" aria-label="Previous cell" disabled={at === 0} onClick={() => go(-1)}>
          ←
        </button>
        <span className="numeric">
          {at + 1} of {cells.length}
        </span>
        <button
          className="button"
          aria-label="Next cell"
          disabled={at === cells.length - 1}
          onClick={() => go(1)}
        >
          →
        </button>
        <button className="button" title="Esc" onClick={onClose}>
          Exit
        </button>
      </footer>
    </div>
  );
}
