import * as Plot from "@observablehq/plot";
import type { Axis, ChartSide, LineMarks, LinePoint } from "../../../engine/summaries/charts/digest";
import { MILLISECONDS_PER_DAY } from "../../../engine/time";
import { countOf, formatDate, formatNumber, shorten } from "../../../engine/wording";
import { ACCENT, CHARACTER_WIDTH, FAINT_INK, INK, PAPER, valueScale } from "../style";
import { axisScale } from "./axis-scale";
import { laneColour, laneLabels, laneName, UNSELECTED } from "./lanes";

/** More lanes than this are low, with their names beside them. */
const MOST_TALL_LANES = 8;

export function describeRange([low, high]: [number, number]): string {
  // Years read wrongly with thousands marks.
  if (low >= 1500 && high <= 2200 && Number.isInteger(low) && Number.isInteger(high))
    return `${low} to ${high}`;
  const digits = [3, 5, 8].find((most) => formatNumber(low, most) !== formatNumber(high, most)) ?? 3;
  return `${formatNumber(low, digits)} to ${formatNumber(high, digits)}`;
}

function describeMoment(milliseconds: number): string {
  return formatDate(Math.round(milliseconds), milliseconds % MILLISECONDS_PER_DAY !== 0);
}

function horizontalScale(
  { xDomain, xLabel, millisecondsPerUnit: unit, points }: LineMarks,
  width: number,
): Plot.ScaleOptions {
  if (unit) {
    const domain = xDomain.map((x) => new Date(x * unit));
    const isWithinDay =
      (xDomain[1] - xDomain[0]) * unit < MILLISECONDS_PER_DAY && (xDomain[1] - xDomain[0]) * unit > 5000;
    const ticks = Math.max(2, Math.floor(width / 100));
    if (!isWithinDay) return { type: "utc", domain, ticks, label: null };
    const tickFormat = (date: Date): string => date.toISOString().slice(11, 19);
    const label = `${formatDate(xDomain[0] * unit, false)}, UTC`;
    return { type: "utc", domain, ticks, tickFormat, label, labelAnchor: "center", labelArrow: "none" };
  }
  const numeric = valueScale(xDomain, width, "x");
  const isWhole =
    points.every(({ x, count }) => count > 1 || Number.isInteger(x)) && xDomain[1] - xDomain[0] >= 2;
  // Years read wrongly with thousands marks.
  const whole = (x: number): string =>
    !Number.isInteger(x) ? "" : xDomain[1] < 10_000 ? String(x) : numeric.tickFormat(x);
  return {
    ...numeric,
    nice: false,
    tickFormat: isWhole ? whole : numeric.tickFormat,
    tickPadding: 7,
    label: shorten(xLabel, 36),
    labelAnchor: "center",
    labelArrow: "none",
  };
}

/** A lane for each signal: its mean as a line, and its range as a band. */
export function plotLines(side: ChartSide, marks: LineMarks, width: number): Plot.PlotOptions {
  const { lanes, points, axes, lit, xLabel, millisecondsPerUnit: unit } = marks;
  const isLow = lanes.length > MOST_TALL_LANES;
  const laneHeight = isLow ? 28 : Math.max(62, Math.min(260, 330 / lanes.length));
  const [above, below] = isLow ? [2, 2] : [20, 5];
  const scales = lanes.map((_, lane) => {
    const axis: Axis = axes?.[lane] ?? side;
    const { options, at } = axisScale(axis, laneHeight - above - below, "y");
    const range = [lane + 1 - below / laneHeight, lane + above / laneHeight];
    const { apply } = Plot.scale({
      y: { type: options.type, constant: options.constant, domain: options.domain, range, clamp: true },
    });
    return { axis, y: (value: number): number => apply(at(value)) };
  });
  const ends = isLow
    ? []
    : scales.flatMap(({ axis, y }) =>
        describeRange(axis.domain)
          .split(" to ")
          .map((text, end) => ({ text, y: y(axis.domain[end]), end })),
      );
  const names = side.series.map(({ label, name }) => (isLow && name.startsWith(label) ? label : name));
  const labels = laneLabels(
    names,
    lanes,
    isLow ? Math.floor(width / 4 / CHARACTER_WIDTH) : Math.floor(width / CHARACTER_WIDTH) - 10,
  );
  const widest = (texts: string[]): number =>
    Math.max(0, ...texts.map((text) => text.length)) * CHARACTER_WIDTH + 8;
  const ranges = isLow && axes ? axes.map(({ domain }) => describeRange(domain)) : [];

  const x = (value: number): number | Date => (unit ? new Date(value * unit) : value);
  const y =
    (key: "value" | "low" | "high" | "test") =>
    (point: LinePoint): number =>
      scales[point.lane].y(point[key]!);
  const colour = (point: LinePoint): string => laneColour(side, lanes[point.lane]);
  const keyOf = (point?: LinePoint): string => `${point?.lane} ${point?.stretch}`;
  const along = { x: (point: LinePoint) => x(point.x), z: keyOf };
  const label = (point: LinePoint): string => {
    const place = unit
      ? describeMoment(point.x * unit)
      : `${xLabel} ${Number.isInteger(point.x) ? point.x : formatNumber(point.x, 6)}`;
    const spread =
      point.count > 1
        ? `\nmean of ${countOf(point.count, "row")}, ${describeRange([point.low, point.high])}`
        : "";
    return `${place}\n${laneName(side, lanes[point.lane])}: ${formatNumber(point.value)}${spread}`;
  };
  const isSparse = points.length <= 40 * lanes.length;
  const lone = points.filter(
    (point, at) => keyOf(points[at - 1]) !== keyOf(point) && keyOf(points[at + 1]) !== keyOf(point),
  );
  const fittedEnds = lanes.flatMap(({ series }, lane) => {
    const { fitted } = side.series[series];
    return fitted?.outside ? fitted.range.map(scales[lane].y) : [];
  });
  return {
    height: lanes.length * laneHeight + 42,
    marginLeft: isLow ? 1.1 * widest(labels) : 0.9 * widest(ends.map(({ text }) => text)),
    marginRight: Math.max(22, 0.9 * widest(ranges)),
    marginTop: 2,
    marginBottom: 40,
    x: { ...horizontalScale(marks, width), grid: true },
    y: { domain: [lanes.length, 0], axis: null },
    opacity: { type: "identity" },
    marks: [
      Plot.rect(lit, {
        x1: ({ from }) => x(from),
        x2: ({ to }) => x(to),
        fill: ACCENT,
        fillOpacity: ({ share }) => UNSELECTED * (0.25 + 0.75 * share),
        className: "selected",
      }),
      Plot.ruleY(scales, {
        y: ({ axis, y: place }) => place(axis.domain[0]),
        stroke: FAINT_INK,
        strokeOpacity: 0.25,
      }),
      Plot.ruleY(fittedEnds, { stroke: INK, strokeOpacity: 0.6, strokeDasharray: "3 2" }),
      Plot.areaY(points, { ...along, y1: y("low"), y2: y("high"), fill: colour, fillOpacity: 0.28 }),
      Plot.line(points, { ...along, y: y("value"), stroke: colour, strokeWidth: isSparse ? 2 : 1.25 }),
      Plot.ruleX(lone, {
        x: along.x,
        y1: y("low"),
        y2: y("high"),
        stroke: colour,
        strokeOpacity: 0.35,
        strokeWidth: 3,
      }),
      Plot.dot(isSparse ? points : lone, {
        x: along.x,
        y: y("value"),
        r: isSparse ? 2.5 : 1.5,
        fill: colour,
      }),
      Plot.dot(
        points.filter((point) => point.test !== undefined),
        {
          x: along.x,
          y: y("test"),
          r: isSparse ? 2.5 : 1.5,
          stroke: colour,
          strokeWidth: isSparse ? 1.5 : 0.75,
          fill: PAPER,
        },
      ),
      Plot.text(labels, {
        y: (_, lane) => lane + (isLow ? 0.5 : 10 / laneHeight),
        text: (text) => text,
        frameAnchor: "left",
        textAnchor: isLow ? "end" : "start",
        dx: isLow ? -6 : 0,
        fill: INK,
        stroke: PAPER,
      }),
      Plot.text(ends, {
        y: ({ y: place, end }) => place + (end ? 3 : -3) / laneHeight,
        text: "text",
        frameAnchor: "left",
        textAnchor: "end",
        dx: -5,
        fill: FAINT_INK,
        fontSize: 11,
      }),
      Plot.text(ranges, {
        y: (_, lane) => lane + 0.5,
        text: (text) => text,
        frameAnchor: "right",
        textAnchor: "start",
        dx: 6,
        fill: FAINT_INK,
        fontSize: 11,
      }),
      Plot.tip(points, Plot.pointer({ x: along.x, y: y("value"), title: label })),
    ],
  };
}
