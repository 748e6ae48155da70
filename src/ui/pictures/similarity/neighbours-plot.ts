import * as Plot from "@observablehq/plot";
import type { DistanceBand, NeighboursPicture } from "../../../engine/stages/similarity/neighbours.picture";
import { countOf, formatNumber } from "../../../engine/wording";
import { FAINT_INK, INK, seriesColour, valueScale } from "../../charts/style";
import { plotNamedBars } from "../core/named-bars";

export const [FOUND, MISSED] = [seriesColour(0), seriesColour(1)];

const DOT_SPACING = 14;

/** True distances as bars, with a dot for each table that is filled where the bucket is shared. */
export function plotNearest({ nearest }: NeighboursPicture, width: number): Plot.PlotOptions {
  const tables = [...nearest[0].shares.keys()];
  const dotsWidth = tables.length * DOT_SPACING + 6;
  const bars = nearest.map((neighbour) => ({
    ...neighbour,
    name: neighbour.label,
    value: neighbour.distance,
    text: formatNumber(neighbour.distance, 3),
    colour: neighbour.isFound ? FOUND : MISSED,
    detail: neighbour.isFound ? "shares a bucket" : "shares no bucket",
  }));
  const options = plotNamedBars(bars, width - dotsWidth);
  const textRoom = options.marginRight!;
  const dots = tables.map((table) =>
    Plot.dot(nearest, {
      y: (_, at) => at,
      frameAnchor: "right",
      dx: textRoom + (table + 0.8) * DOT_SPACING,
      r: 4.5,
      stroke: ({ shares }) => (shares[table] ? FOUND : "var(--faint)"),
      fill: ({ shares }) => (shares[table] ? FOUND : "none"),
    }),
  );
  const heading = (text: string, frameAnchor: "top-left" | "top-right", dx: number): Plot.Markish =>
    Plot.text([text], { frameAnchor, dx, dy: -16, fill: FAINT_INK });
  return {
    ...options,
    height: options.height! + 18,
    marginTop: 22,
    marginRight: textRoom + dotsWidth,
    marks: [
      heading("distance", "top-left", 0),
      heading("tables", "top-right", textRoom + dotsWidth),
      ...dots,
      ...options.marks!,
    ],
  };
}

export function describeBand({ from, to, rows, found }: DistanceBand): string {
  return `${formatNumber(from, 3)} to ${formatNumber(to, 3)}: ${formatNumber(found)} of ${countOf(rows, "row")}`;
}

/** The point of the method: the chance of sharing a bucket falls with distance. */
export function plotBands({ bands, metric }: NeighboursPicture, width: number): Plot.PlotOptions {
  const used = bands.filter(({ rows }) => rows > 0);
  const share = ({ found, rows }: DistanceBand): number => found / rows;
  const span = { x1: "from", x2: "to", y1: 0, insetLeft: 1, insetRight: 1 };
  const x = valueScale([0, bands.at(-1)!.to], width, "x");
  return {
    height: 190,
    marginLeft: 44,
    marginRight: x.labelWidth / 2,
    marginTop: 10,
    marginBottom: 38,
    x: {
      ...x,
      nice: false,
      tickPadding: 7,
      label: `${metric} distance`,
      labelAnchor: "center",
      labelArrow: "none",
    },
    y: { domain: [0, 1], ticks: 2, tickFormat: "%", tickSize: 0, label: null },
    marks: [
      Plot.rect(used, { ...span, y2: 1, fill: "var(--sunken)" }),
      Plot.rect(used, { ...span, y2: share, fill: FOUND }),
      Plot.ruleY([0], { stroke: INK }),
      Plot.tip(used, Plot.pointerX({ x: ({ from, to }) => (from + to) / 2, y: share, title: describeBand })),
    ],
  };
}
