import * as Plot from "@observablehq/plot";
import type { Bin, BoxMark, ChartSide, Lane, Marks } from "../../../engine/summaries/charts/digest";
import { countOf, formatNumber } from "../../../engine/wording";
import { ACCENT, CHARACTER_WIDTH, FAINT_INK, INK, PAPER } from "../style";
import { type AxisScale, axisScale } from "./axis-scale";
import { laneColour, laneLabels, laneName, UNSELECTED } from "./lanes";
import { isRare, TICK_LENGTH } from "./rare";
import { titleOnDemand } from "./tip";

const LABEL_HEIGHT = 20;
const TALLEST_HISTOGRAM = 260;

type Histograms = Extract<Marks, { type: "histogram" }>;

/** The vertical scale counts lanes from the top, so that a drag can tell which one it began in. */
interface Frame {
  options: Plot.PlotOptions;
  /** From a height within a lane (0 at its floor, 1 under its label) to the y scale. */
  y(lane: number, height: number): number;
  marks: Plot.Markish[];
}

function laneSize(count: number, most: number, isSmall: boolean): { whole: number; drawn: number } {
  const whole = isSmall
    ? Math.max(22, 52 / count)
    : Math.min(most, Math.max(most > 100 ? 64 : 46, 280 / count));
  return { whole, drawn: whole - (isSmall ? 1 : LABEL_HEIGHT) - TICK_LENGTH - 1 };
}

/** One labelled lane for each series or group, all on one value axis: that is what shows their scales. */
function frame(
  side: ChartSide,
  lanes: Lane[],
  x: AxisScale,
  width: number,
  most: number,
  isSmall = false,
  remarks: string[] = [],
): Frame {
  const { series } = side;
  const size = laneSize(lanes.length, most, isSmall);
  const y = (lane: number, height: number): number =>
    lane + 1 - (TICK_LENGTH + 1 + height * size.drawn) / size.whole;
  const margin = Math.ceil(x.labelWidth / 2);
  const room = Math.floor((width - 2 * margin) / (CHARACTER_WIDTH - 0.5));
  const outside = lanes.map((lane) => {
    const count = !lane.group && series[lane.series].fitted?.outside;
    return count ? ` · ${count} outside` : "";
  });
  const taken = Math.max(...lanes.map((_, lane) => outside[lane].length + (remarks[lane]?.length ?? 0)));
  const labels = laneLabels(
    series.map(({ name }) => name),
    lanes,
    Math.max(12, room - taken),
  );
  const fittedEnds = lanes.flatMap((one, lane) =>
    (series[one.series].fitted?.range ?? []).map((end) => ({ end, lane })),
  );
  const isNamedBelow = series.length === 1 && lanes[0]?.group !== undefined;
  const above = {
    y: (_: unknown, lane: number) => y(lane, 1),
    lineAnchor: "bottom",
    dy: -4,
    stroke: PAPER,
  } as const;
  return {
    y,
    options: {
      height: lanes.length * size.whole + (isNamedBelow ? 38 : 22),
      marginLeft: margin,
      marginRight: margin,
      marginTop: 2,
      marginBottom: isNamedBelow ? 36 : 20,
      x: {
        ...x.options,
        tickPadding: 4,
        grid: true,
        inset: 2,
        label: isNamedBelow ? series[0].name : null,
        labelAnchor: "center",
        labelArrow: "none",
      },
      y: { domain: [lanes.length, 0], axis: null },
      opacity: { type: "identity" },
    },
    marks: [
      Plot.text(isSmall ? [] : labels, {
        ...above,
        text: (label, lane) => label + outside[lane],
        frameAnchor: "left",
        fill: INK,
      }),
      Plot.text(isSmall ? [] : remarks, {
        ...above,
        text: (remark) => remark,
        frameAnchor: "right",
        fill: FAINT_INK,
        fontSize: 11,
      }),
      Plot.ruleX(fittedEnds, {
        x: ({ end }) => x.at(end),
        y1: ({ lane }) => y(lane, 0),
        y2: ({ lane }) => y(lane, 1),
        stroke: INK,
        strokeDasharray: "3 2",
        clip: true,
      }),
    ],
  };
}

function peaksOf({ lanes, bins }: Histograms): number[] {
  const peaks = lanes.map(() => 0);
  for (const { lane, count } of bins) peaks[lane] = Math.max(peaks[lane], count);
  return peaks;
}

export function rareBins(marks: Histograms, isSmall = false): Bin[] {
  const peaks = peaksOf(marks);
  const { drawn } = laneSize(marks.lanes.length, TALLEST_HISTOGRAM, isSmall);
  return marks.bins.filter((bin) => isRare(bin.count, peaks[bin.lane], drawn));
}

/** Wide enough for separate bars, and with a tick at each where one series has few. */
function histogramScale(side: ChartSide, bins: Bin[], width: number): AxisScale {
  const separate = bins.filter((bin) => bin.value !== undefined && bin.from < bin.to);
  if (separate.length === 0) return axisScale(side, width, "x");
  const domain: [number, number] = [
    Math.min(side.domain[0], ...separate.map((bin) => bin.from)),
    Math.max(side.domain[1], ...separate.map((bin) => bin.to)),
  ];
  const scale = axisScale({ ...side, domain }, width, "x");
  const values = [...new Set(separate.map((bin) => bin.value!))];
  const barWidth = ((separate[0].to - separate[0].from) / (domain[1] - domain[0])) * width;
  const longest = Math.max(...values.map((value) => scale.options.tickFormat(value).length));
  const labelsFit = side.series.length === 1 && !side.log && longest * CHARACTER_WIDTH < 1.15 * barWidth;
  return {
    ...scale,
    options: { ...scale.options, nice: false, ticks: labelsFit ? values : scale.options.ticks },
  };
}

/** Small ones leave their names to a legend. */
export function plotHistograms(
  side: ChartSide,
  histograms: Histograms,
  width: number,
  isSmall = false,
): Plot.PlotOptions {
  const { lanes, bins } = histograms;
  const peaks = peaksOf(histograms);
  const x = histogramScale(side, bins, width);
  const remarks = lanes.map(({ group }, lane) =>
    [group && countOf(group.size, "row"), `peak ${formatNumber(peaks[lane])}`].filter(Boolean).join(", "),
  );
  const { options, y, marks } = frame(side, lanes, x, width, TALLEST_HISTOGRAM, isSmall, remarks);
  const level = (bin: Bin, count: number): number => y(bin.lane, count / peaks[bin.lane]);
  const middle = (bin: Bin): number => x.at(bin.value ?? bin.from / 2 + bin.to / 2);
  // A column that the shared axis squeezes into a line must still show.
  const thinnest = side.log ? 0 : (side.domain[1] - side.domain[0]) / width;
  const span = {
    x1: (bin: Bin) => Math.min(x.at(bin.from), middle(bin) - thinnest),
    x2: (bin: Bin) => Math.max(x.at(bin.to), middle(bin) + thinnest),
    y1: (bin: Bin) => y(bin.lane, 0),
    insetLeft: -0.25,
    insetRight: -0.25,
  };
  const colour = (bin: Bin): string => laneColour(side, lanes[bin.lane]);
  const label = (bin: Bin): string => {
    const place =
      bin.value === undefined
        ? `${formatNumber(bin.from)} to ${formatNumber(bin.to)}`
        : formatNumber(bin.value);
    const parts = [
      bin.testCount > 0 && `${bin.testCount} test`,
      bin.selected > 0 && `${bin.selected} selected`,
    ].filter(Boolean);
    return `${laneName(side, lanes[bin.lane])}\n${place}: ${countOf(bin.count, "row")}${parts.length > 0 ? ` (${parts.join(", ")})` : ""}`;
  };
  const trainingTop = (bin: Bin): number => level(bin, bin.count - bin.testCount);
  const top = (bin: Bin): number => level(bin, bin.count);
  const opacity = side.hasSelection ? UNSELECTED : 1;
  return {
    ...options,
    marks: [
      Plot.ruleY(lanes, { y: (_, lane) => y(lane, 0), stroke: FAINT_INK, strokeOpacity: 0.5 }),
      Plot.rect(bins, {
        ...span,
        y2: trainingTop,
        fill: colour,
        fillOpacity: opacity,
        ariaLabel: label,
        shapeRendering: "crispEdges",
      }),
      Plot.rect(
        bins.filter((bin) => bin.testCount > 0),
        { ...span, y1: trainingTop, y2: top, stroke: colour, strokeOpacity: opacity, fill: PAPER },
      ),
      Plot.rect(
        bins.filter((bin) => bin.selected > 0),
        { ...span, y2: (bin: Bin) => level(bin, bin.selected), fill: colour, className: "selected" },
      ),
      Plot.ruleX(rareBins(histograms, isSmall), {
        x: middle,
        y1: span.y1,
        y2: span.y1,
        insetTop: 1,
        insetBottom: -1 - TICK_LENGTH,
        stroke: colour,
        strokeWidth: 1.5,
        strokeOpacity: (bin: Bin) => (bin.selected > 0 ? 1 : opacity),
        className: "rare",
      }),
      marks,
      Plot.tip(
        bins,
        Plot.pointer({
          x: middle,
          y: (bin: Bin) => (top(bin) + y(bin.lane, 0)) / 2,
          ...titleOnDemand(bins, label),
          maxRadius: 120,
        }),
      ),
    ],
  };
}

export function plotBoxes(
  side: ChartSide,
  { lanes, boxes, spans }: Extract<Marks, { type: "box" }>,
  width: number,
): Plot.PlotOptions {
  const x = axisScale(side, width, "x");
  const sizes = lanes.flatMap(({ group }) => (group ? [countOf(group.size, "row")] : []));
  const { options, y, marks } = frame(side, lanes, x, width, 90, false, sizes);
  const hasTestRows = boxes.some((box) => box.isTest);
  const at = (box: BoxMark, offset: number): number =>
    y(box.lane, hasTestRows ? (box.isTest ? 0.15 : 0.72) + offset / 2 : 0.45 + offset);
  const centre = (box: BoxMark): number => at(box, 0);
  const extent = { y1: (box: BoxMark) => at(box, -0.4), y2: (box: BoxMark) => at(box, 0.4) };
  const colour = (box: BoxMark): string => laneColour(side, lanes[box.lane]);
  const median = (box: BoxMark): number => x.at(box.quartiles[1]);
  const label = (box: BoxMark): string => {
    const [lower, middle, upper] = box.quartiles.map((value) => formatNumber(value));
    const name = laneName(side, lanes[box.lane]) + (box.isTest ? " (test)" : "");
    return `${name}\nmedian ${middle}\nmiddle half ${lower} to ${upper}\n${countOf(box.outlierCount, "outlier")}`;
  };
  const outliers = boxes.flatMap((box) => box.outliers.map((value) => ({ value, box })));
  return {
    ...options,
    marks: [
      Plot.rect(spans, {
        x1: ({ range }) => x.at(range[0]),
        x2: ({ range }) => x.at(range[1]),
        y1: ({ lane }) => y(lane, -0.15),
        y2: ({ lane }) => y(lane, 1),
        inset: -1,
        fill: ACCENT,
        fillOpacity: UNSELECTED,
        clip: true,
        className: "selected",
      }),
      Plot.ruleY(boxes, {
        y: centre,
        x1: (box) => x.at(box.whiskers[0]),
        x2: (box) => x.at(box.whiskers[1]),
        stroke: colour,
        strokeWidth: 1.5,
      }),
      Plot.rect(boxes, {
        ...extent,
        x1: (box) => x.at(box.quartiles[0]),
        x2: (box) => x.at(box.quartiles[2]),
        fill: (box) => (box.isTest ? PAPER : colour(box)),
        stroke: colour,
        strokeWidth: 3,
        ariaLabel: label,
      }),
      Plot.ruleX(boxes, { ...extent, x: median, stroke: INK, strokeWidth: 1.5 }),
      Plot.dot(outliers, {
        x: ({ value }) => x.at(value),
        y: ({ box }) => centre(box),
        r: 2.5,
        stroke: ({ box }) => colour(box),
      }),
      marks,
      Plot.tip(boxes, Plot.pointerY({ x: median, y: centre, title: label })),
    ],
  };
}
