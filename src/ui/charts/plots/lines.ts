import * as Plot from "@observablehq/plot";
import type { ChartSide, LinePoint, Marks } from "../../../engine/summaries/charts/digest";
import { formatDate, formatNumber, shorten } from "../../../engine/wording";
import { PAPER, seriesColour, valueScale } from "../style";

const DAY = 86_400_000;

export function plotLines(
  side: ChartSide,
  { points, xLabel, xIsDate }: Extract<Marks, { type: "lines" }>,
  width: number,
  height: number,
): Plot.PlotOptions {
  const y = valueScale(side.domain, height, "y");
  const xs = points.map((point) => point.x);
  const [first, last] = [
    xs.reduce((a, b) => Math.min(a, b), Infinity),
    xs.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
  const numeric = valueScale(first < last ? [first, last] : [first - 1, first + 1], width, "x");
  const isWhole = xs.every(Number.isInteger);
  const tickFormat = (x: number): string =>
    !isWhole
      ? numeric.tickFormat(x)
      : !Number.isInteger(x)
        ? ""
        : last < 10_000
          ? String(x)
          : numeric.tickFormat(x);
  const place = (point: LinePoint): string =>
    xIsDate
      ? formatDate(point.x, point.x % DAY !== 0)
      : `${xLabel} ${isWhole ? point.x : formatNumber(point.x, 6)}`;
  const position = { x: "x", y: "value" };
  const colour = (point: LinePoint): string => seriesColour(side.series[point.series].colour);
  const label = (point: LinePoint): string =>
    `${place(point)}\n${side.series[point.series].name}: ${formatNumber(point.value)}`;
  const isSparse = points.length <= 40 * side.series.length;
  return {
    height,
    marginLeft: y.labelWidth,
    marginRight: Math.max(16, numeric.labelWidth / 2),
    marginTop: 10,
    marginBottom: xIsDate ? 36 : 40,
    x: xIsDate
      ? { type: "utc", ticks: Math.max(2, Math.floor(width / 90)), label: null }
      : {
          ...numeric,
          nice: false,
          tickFormat,
          tickPadding: 7,
          label: shorten(xLabel, 36),
          labelAnchor: "center",
          labelArrow: "none",
        },
    y: { ...y, grid: true, inset: 3 },
    marks: [
      side.series.map(({ fitted, colour: own }) =>
        Plot.ruleY(fitted?.outside ? fitted.range : [], {
          stroke: seriesColour(own),
          strokeDasharray: "3 2",
          clip: true,
        }),
      ),
      Plot.line(points, {
        ...position,
        z: "series",
        stroke: colour,
        strokeWidth: isSparse ? 2 : 1.25,
        clip: true,
      }),
      Plot.dot(
        points.filter((point) => isSparse || point.isTest),
        {
          ...position,
          r: 2.5,
          stroke: colour,
          fill: (point) => (point.isTest ? PAPER : colour(point)),
          clip: true,
        },
      ),
      Plot.tip(points, Plot.pointer({ ...position, title: label })),
    ],
  };
}
