import * as Plot from "@observablehq/plot";
import type { ChartSide, Dot, Dots, Ramp, ScatterMarks } from "../../../engine/summaries/charts/digest";
import { countOf, formatDate, formatNumber, shorten } from "../../../engine/wording";
import { CHARACTER_WIDTH, FAINT_INK, INK, seriesColour } from "../style";
import { axisScale, onScale } from "./axis-scale";
import { mergedDots } from "./merged-dots";
import { titleOnDemand } from "./tip";

/** Viridis without its darkest and lightest ends, which one of the two themes would hide. */
export function rampColour({ domain }: Ramp): (value: number) => string {
  const { apply } = Plot.scale({
    color: { type: "linear", scheme: "viridis", domain, range: [0.12, 0.94], clamp: true },
  });
  return (value) => (Number.isNaN(value) ? FAINT_INK : apply(value));
}

function eachOf({ x, y, category, shade, row, count, isTest }: Dots): Dot[] {
  return Array.from(x, (_, at) => ({
    x: x[at],
    y: y[at],
    category: category[at],
    shade: shade[at],
    row: row[at],
    count: count[at],
    isTest: isTest[at],
  }));
}

function colouring(ramp: Ramp | undefined): (dot: Dot) => string {
  const shaded = ramp && rampColour(ramp);
  return (dot) => (shaded ? shaded(dot.shade) : seriesColour(dot.category));
}

function radiusOf({ x }: Dots): number {
  return x.length < 60 ? 4.5 : 3;
}

/** Fades a drawn scatter and draws its selected dots again on top, which is much quicker than a new chart. */
export function highlightDots(
  plot: Element & Plot.Plot,
  side: ChartSide,
  { dots, ramp, x: xAxis }: ScatterMarks,
  selected: Dots,
): () => void {
  const faded = [...plot.querySelectorAll('[data-label="dot"]')];
  const [across, up, colour] = [plot.scale("x")!.apply, plot.scale("y")!.apply, colouring(ramp)];
  const layer = mergedDots(
    eachOf(selected).map((dot) => ({
      x: across(onScale(xAxis, dot.x)),
      y: up(onScale(side, dot.y)),
      colour: colour(dot),
      opacity: 0.9,
      isHollow: dot.isTest === 1,
    })),
    radiusOf(dots),
  );
  layer.ariaLabel = "selected dots";
  // Plot moves its own dots by half a pixel.
  layer.setAttribute("transform", faded[0]?.getAttribute("transform") ?? "");
  for (const group of faded) group.setAttribute("opacity", "0.2");
  faded.at(-1)?.after(layer);
  return () => {
    layer.remove();
    for (const group of faded) group.removeAttribute("opacity");
  };
}

export function plotScatter(
  side: ChartSide,
  { dots: lists, categories, ramp, x: xAxis }: ScatterMarks,
  width: number,
  height: number,
): Plot.PlotOptions {
  const dots = eachOf(lists);
  const [across, up = across] = side.series;
  const [x, y] = [axisScale(xAxis, width - 60, "x"), axisScale(side, height, "y")];
  const axisLabel = (name: string): string => shorten(name, Math.floor(width / CHARACTER_WIDTH) - 8);
  const busiest = dots.reduce((most, dot) => Math.max(most, dot.count), 1);
  const opacity = (dot: Dot): number =>
    busiest === 1 || ramp ? 0.75 : 0.3 + (0.7 * Math.log(dot.count)) / Math.log(busiest);
  const colour = colouring(ramp);
  const label = (dot: Dot): string =>
    [
      categories[dot.category],
      ramp &&
        `${ramp.label}: ${ramp.isDate && !Number.isNaN(dot.shade) ? formatDate(dot.shade, false) : formatNumber(dot.shade)}`,
      `${across.name}: ${formatNumber(dot.x)}`,
      `${up.name}: ${formatNumber(dot.y)}`,
      dot.count > 1 && `${countOf(dot.count, "row")} near here`,
    ]
      .filter(Boolean)
      .join("\n");
  const place = { x: (dot: Dot) => x.at(dot.x), y: (dot: Dot) => y.at(dot.y) };
  const shape = { ...place, r: radiusOf(lists) };
  const [training, test] = [dots.filter((dot) => !dot.isTest), dots.filter((dot) => dot.isTest)];
  const separate = (): Plot.Markish => [
    Plot.dot(training, { ...shape, fill: colour, fillOpacity: opacity }),
    Plot.dot(test, { ...shape, stroke: colour }),
  ];
  // Where dots stand for many rows, their overlap says nothing, so they can share paths.
  const thinned = (): Plot.RenderFunction => (_index, scales) =>
    mergedDots(
      [...training, ...test].map((dot) => ({
        x: scales.x!(place.x(dot)),
        y: scales.y!(place.y(dot)),
        colour: colour(dot),
        opacity: dot.isTest ? 1 : opacity(dot),
        isHollow: dot.isTest === 1,
      })),
      shape.r,
    );
  const fittedBox =
    across.fitted && up.fitted ? [[...across.fitted.range.map(x.at), ...up.fitted.range.map(y.at)]] : [];
  return {
    height: height + 20,
    marginLeft: y.labelWidth,
    marginRight: x.labelWidth / 2,
    marginTop: 24,
    marginBottom: 40,
    x: {
      ...x.options,
      grid: true,
      inset: 5,
      tickPadding: 7,
      label: axisLabel(across.name),
      labelAnchor: "center",
      labelArrow: "none",
    },
    y: { ...y.options, grid: true, inset: 5, label: axisLabel(up.name), labelAnchor: "top" },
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
      busiest > 1 ? thinned() : separate(),
      Plot.tip(dots, Plot.pointer({ ...place, ...titleOnDemand(dots, label) })),
    ],
  };
}
