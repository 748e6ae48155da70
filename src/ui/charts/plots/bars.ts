import * as Plot from "@observablehq/plot";
import type { Bar, ChartSide } from "../../../engine/summaries/charts/digest";
import { formatNumber, shortLabels } from "../../../engine/wording";
import { CHARACTER_WIDTH, FAINT_INK, INK, seriesColour, valueScale } from "../style";

const GROUP_FILL = 0.84;
const CAPITAL_WIDTH = 8.4;
const LONGEST_SLANTED = 14;

export function plotBars(
  side: ChartSide,
  { groups, bars }: { groups: string[]; bars: Bar[] },
  width: number,
  height: number,
): Plot.PlotOptions {
  const y = valueScale(side.domain, height, "y");
  const [low, high] = side.domain;
  const groupWidth = (width - y.labelWidth) / groups.length;
  const longest = Math.max(...groups.map((label) => label.length));
  // Judged by the whole width, which both sides share, so that they slant together.
  const isSlanted = longest * CAPITAL_WIDTH > (width - 44) / groups.length;
  const labels = isSlanted ? shortLabels(groups, LONGEST_SLANTED) : groups;
  const slantRoom = Math.min(longest, LONGEST_SLANTED) * CHARACTER_WIDTH * (groupWidth < 17 ? 0.95 : 0.75);

  // One continuous axis, not facets, so that grid lines run unbroken behind all groups.
  const step = GROUP_FILL / side.series.length;
  const left = (bar: Bar): number => bar.group + (1 - GROUP_FILL) / 2 + bar.series * step;
  const top = (bar: Bar): number => Math.min(high, Math.max(low, bar.value));
  const colour = (bar: Bar): string => seriesColour(side.series[bar.series].colour);
  const label = (bar: Bar): string =>
    `${groups[bar.group]}, ${side.series[bar.series].name}: ${formatNumber(bar.value)}`;
  const shape = { x1: left, x2: (bar: Bar) => left(bar) + step * 0.92, y1: 0, y2: top };
  const middle = { x: (bar: Bar) => left(bar) + step / 2, y: top };
  // On a test bar that leaves the fitted range: the end that it passed.
  const fittedEnds = bars.flatMap((bar) => {
    const [first, last] = side.series[bar.series].fitted?.range ?? [-Infinity, Infinity];
    return bar.value < first || bar.value > last ? [{ bar, end: bar.value < first ? first : last }] : [];
  });
  const cut = bars.filter((bar) => top(bar) !== bar.value);

  return {
    height: height + (isSlanted ? slantRoom : 0),
    marginLeft: Math.max(y.labelWidth, isSlanted ? slantRoom - groupWidth / 2 : 0),
    marginRight: 4,
    marginTop: 14,
    marginBottom: 24 + (isSlanted ? slantRoom : 0),
    x: { domain: [0, groups.length], axis: null },
    y: { ...y, nice: cut.length === 0, grid: true },
    marks: [
      Plot.axisX(
        groups.map((_, group) => group + 0.5),
        {
          tickFormat: (middleOfGroup: number) => labels[Math.floor(middleOfGroup)],
          tickRotate: isSlanted ? (groupWidth < 17 ? -70 : -45) : 0,
          tickSize: 0,
          tickPadding: 8,
        },
      ),
      Plot.ruleY([0], { stroke: FAINT_INK }),
      // The inset leaves a sliver for a bar of 0, which tells it from a missing one.
      Plot.rect(bars, {
        ...shape,
        insetTop: -1,
        fill: colour,
        fillOpacity: (bar: Bar) => (bar.isTest ? 0.15 : 1),
        ariaLabel: label,
      }),
      Plot.rect(
        bars.filter((bar) => bar.isTest),
        { ...shape, stroke: colour, inset: 0.5 },
      ),
      Plot.ruleY(fittedEnds, {
        y: "end",
        x1: ({ bar }) => left(bar) - step / 4,
        x2: ({ bar }) => left(bar) + step * 1.17,
        stroke: INK,
        strokeDasharray: "3 2",
        clip: true,
      }),
      Plot.text(cut, {
        ...middle,
        text: (bar: Bar) => (bar.value > high ? "▲" : "▼"),
        dy: -8,
        fontSize: 9,
        fill: colour,
      }),
      Plot.rect(bars, Plot.pointerX({ ...shape, px: middle.x, py: top, stroke: INK })),
      Plot.tip(bars, Plot.pointerX({ ...middle, title: label })),
    ],
    opacity: { type: "identity" },
  };
}
