import { type DOMAttributes, type PointerEvent, useRef, useState } from "react";

/** In pixels from the element's top left corner, from where the drag began to where it is. */
export interface Drag {
  x: [number, number];
  y: [number, number];
}

/** A shorter move is a click. */
const SHORTEST = 5;

/** The drag that is under way, and the handlers for the element that it is made in. */
export function useDrag<Target extends Element>(
  onDone?: (drag: Drag) => void,
): [Drag | undefined, DOMAttributes<Target>] {
  const start = useRef<[number, number]>(undefined);
  const [drag, setDrag] = useState<Drag>();
  if (!onDone) return [undefined, {}];
  const placeOf = ({ currentTarget, clientX, clientY }: PointerEvent<Target>): [number, number] => {
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    // Present mode zooms the page.
    const zoom = width / currentTarget.clientWidth || 1;
    return [
      Math.min(width, Math.max(0, clientX - left)) / zoom,
      Math.min(height, Math.max(0, clientY - top)) / zoom,
    ];
  };
  const dragTo = (event: PointerEvent<Target>): Drag | undefined => {
    if (!start.current) return undefined;
    const [[fromX, fromY], [x, y]] = [start.current, placeOf(event)];
    const isDrag =
      event.currentTarget.hasPointerCapture(event.pointerId) || Math.hypot(x - fromX, y - fromY) >= SHORTEST;
    return isDrag && Math.hypot(x - fromX, y - fromY) > 1 ? { x: [fromX, x], y: [fromY, y] } : undefined;
  };
  const end = (): void => {
    start.current = undefined;
    setDrag(undefined);
  };
  return [
    drag,
    {
      onPointerDownCapture: (event) => void (start.current = event.button === 0 ? placeOf(event) : undefined),
      onPointerMove: (event) => {
        const next = event.buttons === 1 ? dragTo(event) : undefined;
        if (next) event.currentTarget.setPointerCapture(event.pointerId);
        setDrag(next);
      },
      onPointerUp: (event) => {
        const done = dragTo(event);
        end();
        if (done) onDone(done);
      },
      onPointerCancel: end,
    },
  ];
}
