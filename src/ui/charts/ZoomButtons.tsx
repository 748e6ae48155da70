import type { ReactElement } from "react";
import type { LineMarks } from "../../engine/summaries/charts/digest";

/** Each takes the middle and half the width of what is drawn. */
const MOVES: { label: string; sign: string; to(middle: number, half: number): [number, number] }[] = [
  { label: "Zoom in", sign: "+", to: (middle, half) => [middle, half / 3] },
  { label: "Zoom out", sign: "−", to: (middle, half) => [middle, half * 3] },
  { label: "Earlier", sign: "←", to: (middle, half) => [middle - half, half] },
  { label: "Later", sign: "→", to: (middle, half) => [middle + half, half] },
];

export function ZoomButtons({
  marks,
  onZoom,
}: {
  marks: LineMarks;
  onZoom(range?: [number, number]): void;
}): ReactElement {
  const [[from, to], [first, last]] = [marks.xDomain, marks.xExtent];
  const isZoomed = from > first || to < last;
  const move = ([wanted, half]: [number, number]): void => {
    const middle = Math.min(last - half, Math.max(first + half, wanted));
    onZoom(2 * half < 0.999 * (last - first) ? [middle - half, middle + half] : undefined);
  };
  return (
    <span className="zoom-buttons" role="group" aria-label="Zoom">
      {MOVES.slice(0, isZoomed ? undefined : 1).map(({ label, sign, to: moved }) => (
        <button
          key={label}
          className="button"
          aria-label={label}
          title={label}
          onClick={() => move(moved((from + to) / 2, (to - from) / 2))}
        >
          {isZoomed ? sign : label}
        </button>
      ))}
      {isZoomed && (
        <button className="button" onClick={() => onZoom()}>
          Show all
        </button>
      )}
    </span>
  );
}
