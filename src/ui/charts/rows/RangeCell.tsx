import * as Plot from "@observablehq/plot";
import type { ReactElement } from "react";
import type { Axis, ColumnRow, SeriesSummary } from "../../../engine/summaries/charts/digest";
import { formatNumber } from "../../../engine/wording";
import { axisScale } from "../plots/axis-scale";
import { UNSELECTED } from "../plots/lanes";
import { ACCENT, FAINT_INK, INK, PAPER, seriesColour } from "../style";
import { useDrag } from "../useDrag";

/** The axis that all rows of one side share, in pixels. */
export interface SharedAxis {
  width: number;
  place(value: number): number;
  /** From a pixel to the axis's scale. */
  invert(pixel: number): number;
  ticks: { x: number; label: string }[];
}

const MARGIN = 14;
const DIGIT_WIDTH = 6;

export function sharedAxis(axis: Axis, width: number): SharedAxis {
  const { options, at } = axisScale(axis, width - 2 * MARGIN, "x");
  const { type, constant, domain, tickFormat } = options;
  const { apply, invert } = Plot.scale({ x: { type, constant, domain, range: [MARGIN, width - MARGIN] } });
  const values = Array.isArray(options.ticks) ? options.ticks : roundTicks(domain, options.ticks);
  return {
    width,
    place: (value) => Math.min(width - 2, Math.max(2, apply(at(value)))),
    invert: invert!,
    ticks: withoutOverlap(values.map((value) => ({ x: apply(value), label: tickFormat(value) }))),
  };
}

/** Every tick, or every second or third where a narrow axis has no room for their labels. */
function withoutOverlap(ticks: SharedAxis["ticks"]): SharedAxis["ticks"] {
  const room = Math.max(...ticks.map(({ label }) => label.length)) * DIGIT_WIDTH + 3;
  const least = Math.min(...ticks.slice(1).map(({ x }, at) => x - ticks[at].x));
  const step = Math.max(1, Math.ceil(room / least));
  return ticks.filter((_, at) => at % step === 0);
}

/** Multiples of 1, 2 or 5 times a power of ten, about `most` steps in all. */
function roundTicks([low, high]: [number, number], most: number): number[] {
  const rough = (high - low) / (most + 1.5);
  const step = [1, 2, 5, 10]
    .map((factor) => factor * 10 ** Math.floor(Math.log10(rough)))
    .find((size) => size >= rough)!;
  const first = Math.ceil(low / step - 0.01);
  return Array.from({ length: Math.floor(high / step + 0.01) - first + 1 }, (_, at) => (first + at) * step);
}

export function AxisLabels({ axis: { width, ticks } }: { axis: SharedAxis }): ReactElement {
  return (
    <svg className="plot" width={width} height="18" aria-hidden="true">
      {ticks.map(({ x, label }) => (
        <text key={x} x={x} y="13" textAnchor="middle" fill={FAINT_INK}>
          {label}
        </text>
      ))}
    </svg>
  );
}

interface Props {
  axis: SharedAxis;
  height: number;
  side: string;
  series: SeriesSummary;
  row: ColumnRow;
  onDrag(ends: number[]): void;
}

/** A line from the lowest value to the highest, with a box around the middle half. */
export function RangeCell({ axis, height, side, series, row, onDrag }: Props): ReactElement {
  const { width, place, invert, ticks } = axis;
  const [drag, handlers] = useDrag<SVGSVGElement>(({ x }) => onDrag(x.map(invert)));
  const { range, quartiles, testRange, selected } = row;
  const colour = seriesColour(series.colour);
  const middle = height / 2 - (testRange ? 4 : 0);
  const half = Math.min(10, height / 2 - (testRange ? 11 : 9));
  const [lower, median, upper] = quartiles.map(place);
  const [min, max, ...written] = [...range, ...quartiles].map((value) => formatNumber(value));
  const testPart = testRange ? `; test rows ${testRange.map((end) => formatNumber(end)).join(" to ")}` : "";
  const selectedPart = selected
    ? `; selected rows ${selected.range.map((end) => formatNumber(end)).join(" to ")}, mean ${formatNumber(selected.mean)}`
    : "";
  const label = `${side && `${side}. `}${series.name} from ${min} to ${max}, median ${written[1]}, middle half ${written[0]} to ${written[2]}${testPart}${selectedPart}`;
  const band = (ends: number[]): object => ({
    x: Math.min(...ends) - 1,
    width: Math.abs(ends[1] - ends[0]) + 2,
    y: 2,
    height: height - 4,
    fill: ACCENT,
    fillOpacity: UNSELECTED,
  });
  return (
    <svg className="plot draggable" width={width} height={height} role="img" aria-label={label} {...handlers}>
      <title>{label}</title>
      <path d={ticks.map(({ x }) => `M${x} 0v${height}`).join("")} stroke={FAINT_INK} strokeOpacity="0.14" />
      {selected && !drag && <rect className="selected" {...band(selected.range.map(place))} />}
      {drag && <rect {...band(drag.x)} />}
      {!Number.isNaN(range[0]) && (
        <>
          <path
            d={`M${place(range[0])} ${middle}H${place(range[1])}`}
            stroke={colour}
            strokeWidth="2"
            strokeLinecap="round"
          />
          <rect
            x={lower - 1.5}
            width={upper - lower + 3}
            y={middle - half}
            height={2 * half}
            rx="2"
            fill={colour}
          />
          {upper - lower > 8 && (
            <path d={`M${median} ${middle - half}v${2 * half}`} stroke={PAPER} strokeWidth="1.5" />
          )}
        </>
      )}
      {testRange && !Number.isNaN(testRange[0]) && (
        <rect
          x={place(testRange[0]) - 1}
          width={place(testRange[1]) - place(testRange[0]) + 2}
          y={middle + half + 3}
          height="5"
          fill={PAPER}
          stroke={colour}
        />
      )}
      {selected && <circle cx={place(selected.mean)} cy={middle} r="3.5" fill={INK} stroke={PAPER} />}
    </svg>
  );
}
