import { ticks } from "d3-array";
import { type ReactElement, type ReactNode, useId } from "react";
import { FRAME_ASPECT } from "../../engine/notebook/live-pictures";
import type { Frame, Pair } from "../../engine/summaries/live/plane";
import { shorten } from "../../engine/wording";
import { CHARACTER_WIDTH, FAINT_INK, INK, valueScale } from "../../ui/charts/style";

const MARGIN = { top: 20, right: 6, bottom: 36, left: 52 };
const TALLEST = 400;

/** Where a frame lies on the screen. Pixels count from the top left of the framed area. */
export interface Canvas {
  frame: Frame;
  width: number;
  height: number;
  toPixels(point: Pair): Pair;
  toUnits(pixels: Pair): Pair;
}

export function sizedCanvas(frame: Frame, width: number, height: number): Canvas {
  const [[left, right], [bottom, top]] = frame;
  return {
    frame,
    width,
    height,
    toPixels: ([x, y]) => [(width * (x - left)) / (right - left), (height * (top - y)) / (top - bottom)],
    toUnits: ([x, y]) => [left + ((right - left) * x) / width, top - ((top - bottom) * y) / height],
  };
}

/** The canvas of a `Plane` that fills a figure. */
export function canvasOf(frame: Frame, figureWidth: number): Canvas {
  const width = Math.max(40, Math.min(figureWidth - MARGIN.left - MARGIN.right, TALLEST * FRAME_ASPECT));
  return sizedCanvas(frame, width, width / FRAME_ASPECT);
}

export function pointList(canvas: Canvas, points: readonly Pair[]): string {
  return points.map((point) => canvas.toPixels(point).map((pixel) => pixel.toFixed(1))).join(" ");
}

function Ticks({ canvas, axis }: { canvas: Canvas; axis: 0 | 1 }): ReactElement {
  const { frame, width, height } = canvas;
  const scale = valueScale(frame[axis], axis === 0 ? 1.3 * width : height, axis === 0 ? "x" : "y");
  const label = (value: number): string => {
    const text = scale.tickFormat(value);
    return axis === 1 && text.length > 8 ? value.toExponential().replaceAll("-", "−").replace("+", "") : text;
  };
  return (
    <g fill={FAINT_INK} textAnchor={axis === 0 ? "middle" : "end"}>
      {ticks(...frame[axis], scale.ticks).map((value) => {
        const pixel = canvas.toPixels([value, value])[axis];
        const isCutOff = axis === 0 && pixel + (label(value).length * CHARACTER_WIDTH) / 2 > width + 14;
        return (
          <g key={value} transform={axis === 0 ? `translate(${pixel} ${height})` : `translate(0 ${pixel})`}>
            <path d={axis === 0 ? "M0 0v4" : "M0 0h-4"} stroke="var(--faint)" />
            <text x={axis === 0 ? 0 : -6} y={axis === 0 ? 16 : 4}>
              {isCutOff ? "" : label(value)}
            </text>
          </g>
        );
      })}
    </g>
  );
}

interface Props {
  canvas: Canvas;
  axisLabels: Pair<string>;
  /** What the picture shows, for those who cannot see it. */
  description: string;
  /** Controls that lie exactly over the framed area. */
  overlay?: ReactNode;
  /** Marks in the canvas's pixels. They are cut off at the frame. */
  children: ReactNode;
}

/** Two axes around marks that React draws, since a chart of Observable Plot is built anew for every change. */
export function Plane({ canvas, axisLabels, description, overlay, children }: Props): ReactElement {
  const clipId = useId();
  const { width, height } = canvas;
  const [across, up] = axisLabels.map((label) => shorten(label, Math.floor((width + 40) / CHARACTER_WIDTH)));
  return (
    <div className="figure-area">
      <svg
        className="plot"
        role="img"
        aria-label={description}
        width={width + MARGIN.left + MARGIN.right}
        height={height + MARGIN.top + MARGIN.bottom}
      >
        <text y={12} fill={INK}>
          ↑ {up}
        </text>
        <g transform={`translate(${MARGIN.left} ${MARGIN.top})`}>
          <clipPath id={clipId}>
            <rect width={width} height={height} />
          </clipPath>
          <g clipPath={`url(#${clipId})`}>{children}</g>
          <rect width={width} height={height} fill="none" stroke="var(--control-border)" />
          <Ticks canvas={canvas} axis={0} />
          <Ticks canvas={canvas} axis={1} />
          <text x={width} y={height + 32} textAnchor="end" fill={INK}>
            {across} →
          </text>
        </g>
      </svg>
      {overlay && (
        <div className="live-overlay" style={{ left: MARGIN.left, top: MARGIN.top, width, height }}>
          {overlay}
        </div>
      )}
    </div>
  );
}
