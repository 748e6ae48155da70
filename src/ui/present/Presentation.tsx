import {
  type ReactElement,
  useEffect,
  useEffectEvent,
  useMemo,
  useRef,
  useState,
  useSyncExternalStore,
} from "react";
import { cellName, isComputed } from "../../cells/kinds";
import { Progress } from "../pipeline/Progress";
import { announce, useInterface } from "../store/interface";
import { useNotebook } from "../store/notebook";
import { type Slide, slidesOf } from "./slides";
import { SlideView } from "./SlideView";
import "./present.css";

/** A slide is laid out for this size and magnified to fill the screen, so charts and their labels grow together. */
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
  "textarea, select, input:not([type=checkbox]), .formula-box, [role=grid], [role=slider], [role=tab], [role=menu] *, [role=dialog], [role=dialog] *";

function onResize(notify: () => void): () => void {
  addEventListener("resize", notify);
  return () => removeEventListener("resize", notify);
}

export default function Presentation({ onClose }: { onClose(): void }): ReactElement {
  const { title, cells } = useNotebook((state) => state.notebook);
  const selectedId = useInterface((state) => state.selectedId);
  const width = useSyncExternalStore(onResize, () => innerWidth);
  const height = useSyncExternalStore(onResize, () => innerHeight);
  const zoom = Math.max(1, Math.min(width / SLIDE.width, height / SLIDE.height));
  const root = useRef<HTMLDivElement>(null);
  const slides = useMemo(() => slidesOf(cells), [cells]);
  const [turnedTo, setTurnedTo] = useState<string>();
  const [unfoldedKey, setUnfoldedKey] = useState<string>();

  // The slide follows the selection, as when a fix adds a stage. A cell can be on several slides.
  const isSelected = ({ cell, note }: Slide): boolean =>
    [cell, note].some((part) => part && part.id === selectedId);
  const turned = slides.find(({ key }) => key === turnedTo);
  const slide = (turned && isSelected(turned) ? turned : slides.find(isSelected)) ?? turned ?? slides[0];
  const at = slides.indexOf(slide);
  const showsControls = unfoldedKey === slide.key;

  const go = (step: number): void => {
    const next = Math.max(0, Math.min(slides.length - 1, at + step));
    if (next === at) return;
    const { key, cell } = slides[next];
    setTurnedTo(key);
    setUnfoldedKey(undefined);
    useInterface.setState({ selectedId: cell.id, reveal: undefined });
    announce(`${cellName(cell)}, slide ${next + 1} of ${slides.length}.`);
  };
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    const { key, target } = event;
    if (event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey) return;
    const isInControl = target instanceof Element && target.matches(USES_KEYS);
    if (key === "Escape") return isInControl ? root.current?.querySelector("main")?.focus() : onClose();
    if (!Object.hasOwn(STEPS, key) || (isInControl && !key.startsWith("Page"))) return;
    event.preventDefault();
    go(STEPS[key]);
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKeyDown(event);
    addEventListener("keydown", listener);
    return () => removeEventListener("keydown", listener);
  }, []);

  return (
    <div ref={root} className="presentation" style={{ zoom }}>
      <SlideView
        key={slide.key}
        slide={slide}
        screen={{ width, height, zoom }}
        showsControls={showsControls}
      />
      <footer className="slide-bar">
        <h1 className="truncate grow">{title || "Scalebook"}</h1>
        <Progress />
        {isComputed(slide.cell) && (
          <button
            className="button"
            aria-pressed={showsControls}
            onClick={() => setUnfoldedKey(showsControls ? undefined : slide.key)}
          >
            Controls
          </button>
        )}
        <button className="button" aria-label="Previous slide" disabled={at === 0} onClick={() => go(-1)}>
          ←
        </button>
        <span className="numeric">
          {at + 1} of {slides.length}
        </span>
        <button
          className="button"
          aria-label="Next slide"
          disabled={at === slides.length - 1}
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
