import * as Plot from "@observablehq/plot";
import type { ChartSide, Dot, Marks } from "../../../engine/summaries/charts/digest";
import { countOf, formatNumber, shorten } from "../../../engine/wording";
import { CHARACTER_WIDTH, INK, seriesColour, valueScale } from "../style";

export function plotScatter(
  side: ChartSide,
  { dots, categories, xDomain }: Extract<Marks, { type: "scatter" }>,
  width: number,
  height: number,
): Plot.PlotOptions {
  const [across, up = across] = side.series;
  const [x, y] = [valueScale(xDomain, width, "x"), valueScale(side.domain, height, "y")];
  const axisLabel = (name: string): string => shorten(name, Math.floor(width / CHARACTER_WIDTH) - 8);
  const busiest = dots.reduce((most, dot) => Math.max(most, dot.count), 1);
  const opacity = (dot: Dot): number =>
    busiest === 1 ? 0.75 : 0.3 + (0.7 * Math.log(dot.count)) / Math.log(busiest);
  const colour = (dot: Dot): string => seriesColour(dot.category);
  const label = (dot: Dot): string =>
    [
      categories[dot.category],
      `${across.name}: ${formatNumber(dot.x)}`,
      `${up.name}: ${formatNumber(dot.y)}`,
      dot.count > 1 && `${countOf(dot.count, "row")} near here`,
    ]
      .filter(Boolean)
      .join("\n");
  const shape = { x: "x", y: "y", r: dots.length < 60 ? 4.5 : 3 };
  const fittedBox = across.fitted && up.fitted ? [[...across.fitted.range, ...up.fitted.range]] : [];
  return {
    height: height + 20,
    marginLeft: y.labelWidth,
    marginRight: x.labelWidth / 2,
    marginTop: 24,
    marginBottom: 40,
    x: {
      ...x,
      grid: true,
      inset: 5,
      tickPadding: 7,
      label: axisLabel(across.name),
      labelAnchor: "center",
      labelArrow: "none",
    },
    y: { ...y, grid: true, inset: 5, label: axisLabel(up.name), labelAnchor: "top" },
    opacity: { type: "identity" },
    marks: [
      Plot.rect(fittedBox, {
        x1: "0",
        x2: "1",
        y1: "2",
        y2: "3",
        stroke: INK,
        strokeDasharray: "3 2",
        clip: true,
      }),
      Plot.dot(
        dots.filter((dot) => !dot.isTest),
        { ...shape, fill: colour, fillOpacity: opacity },
      ),
      Plot.dot(
        dots.filter((dot) => dot.isTest),
        { ...shape, stroke: colour },
      ),
      Plot.tip(dots, Plot.pointer({ x: "x", y: "y", title: label })),
    ],
  };
}
