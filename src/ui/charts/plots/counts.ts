import * as Plot from "@observablehq/plot";
import type { ChartSide, Marks, ValueCount } from "../../../engine/summaries/charts/digest";
import { countOf, formatNumber, formatShare, shorten } from "../../../engine/wording";
import { CHARACTER_WIDTH, FAINT_INK, INK, PAPER, seriesColour } from "../style";
import { UNSELECTED } from "./lanes";

const ROW_HEIGHT = 24;

/** The lines of the chart from the top: each column's name, and then its values. */
export function countLines(counts: readonly ValueCount[]): (string | ValueCount)[] {
  return counts.flatMap((one, at) => (one.column === counts[at - 1]?.column ? [one] : [one.column, one]));
}

export function plotCounts(
  side: ChartSide,
  { counts, total }: Extract<Marks, { type: "counts" }>,
  width: number,
): Plot.PlotOptions {
  const lines = countLines(counts);
  const columns = lines.filter((line) => typeof line === "string");
  const room = Math.floor(width / 3 / CHARACTER_WIDTH);
  const marginLeft =
    Math.min(room, Math.max(...counts.map(({ label }) => label.length))) * CHARACTER_WIDTH + 20;
  const y = (line: string | ValueCount): number => lines.indexOf(line) + 0.5;
  const bar = { x1: 0, y1: (one: ValueCount) => y(one) - 0.38, y2: (one: ValueCount) => y(one) + 0.38 };
  const colour = (one: ValueCount): string => seriesColour(columns.indexOf(one.column));
  const training = (one: ValueCount): number => one.count - one.testCount;
  const label = (one: ValueCount): string => `${one.column}, ${one.label}: ${countOf(one.count, "row")}`;
  const opacity = side.hasSelection ? UNSELECTED : 1;
  return {
    height: lines.length * ROW_HEIGHT + 4,
    marginLeft,
    marginRight: (formatNumber(total).length + 9) * CHARACTER_WIDTH,
    marginTop: 2,
    marginBottom: 2,
    x: { domain: side.domain, axis: null },
    y: { domain: [lines.length, 0], axis: null },
    marks: [
      Plot.rect(counts, { ...bar, x2: training, fill: colour, fillOpacity: opacity, ariaLabel: label }),
      Plot.rect(
        counts.filter((one) => one.testCount > 0),
        { ...bar, x1: training, x2: "count", fill: PAPER, stroke: colour, strokeOpacity: opacity },
      ),
      Plot.rect(
        counts.filter((one) => one.selected > 0),
        { ...bar, x2: "selected", fill: colour, className: "selected" },
      ),
      Plot.text(columns, {
        y,
        text: (name) => shorten(name, 3 * room),
        frameAnchor: "left",
        dx: -marginLeft,
        fill: INK,
        fontWeight: 600,
      }),
      Plot.text(counts, {
        y,
        text: (one) => shorten(one.label, room),
        frameAnchor: "left",
        textAnchor: "end",
        dx: -8,
        fill: INK,
      }),
      Plot.text(counts, {
        x: "count",
        y,
        text: ({ count }) => `${formatNumber(count)} (${formatShare(count / total)})`,
        textAnchor: "start",
        dx: 6,
        fill: FAINT_INK,
      }),
    ],
  };
}
