import { type KeyboardEvent, type PointerEvent, type ReactElement, useRef } from "react";
import type { Pair } from "../../engine/summaries/live/plane";
import type { Canvas } from "./Plane";

const ARROWS: Record<string, Pair> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

interface Props {
  label: string;
  canvas: Canvas;
  place: Pair;
  /** Gets a place in the canvas's units. */
  onMove(place: Pair): void;
  /** Gets a number of small steps along each axis. */
  onNudge(steps: Pair): void;
}

/** Moves a point by a press, a drag or the arrow keys. A finger drags only the handle, so the page still scrolls. */
export function PointHandle({ label, canvas, place, onMove, onNudge }: Props): ReactElement {
  const handle = useRef<HTMLDivElement>(null);
  const isDragging = useRef(false);
  const follow = ({ currentTarget, clientX, clientY }: PointerEvent): void => {
    // Present mode magnifies the page, so the screen's pixels are not the canvas's.
    const { left, top, width } = currentTarget.getBoundingClientRect();
    const zoom = width / canvas.width;
    onMove(canvas.toUnits([(clientX - left) / zoom, (clientY - top) / zoom]));
  };
  const press = (event: PointerEvent): void => {
    isDragging.current =
      event.button === 0 && (event.pointerType !== "touch" || event.target === handle.current);
    if (!isDragging.current) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    if (event.target !== handle.current) follow(event);
  };
  const release = (event: PointerEvent): void => {
    if (event.pointerType === "touch" && !isDragging.current) follow(event);
    if (isDragging.current) handle.current?.focus({ preventScroll: true });
    isDragging.current = false;
  };
  const nudge = (event: KeyboardEvent): void => {
    if (!Object.hasOwn(ARROWS, event.key) || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    onNudge(ARROWS[event.key].map((step) => step * (event.shiftKey ? 5 : 1)) as Pair);
  };
  const [left, top] = canvas.toPixels(place);
  return (
    <div
      className="live-surface"
      onPointerDown={press}
      onPointerMove={(event) => isDragging.current && follow(event)}
      onPointerUp={release}
      onPointerCancel={() => (isDragging.current = false)}
    >
      <div
        ref={handle}
        className="live-handle"
        role="application"
        aria-roledescription="movable point"
        aria-label={label}
        tabIndex={0}
        style={{ left: `clamp(0px, ${left}px, 100%)`, top: `clamp(0px, ${top}px, 100%)` }}
        onKeyDown={nudge}
      />
    </div>
  );
}
