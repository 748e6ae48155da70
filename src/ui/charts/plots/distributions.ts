import * as Plot from "@observablehq/plot";
import type { Bin, BoxMark, ChartSide } from "../../../engine/summaries/charts/digest";
import { countOf, formatNumber, shortLabels } from "../../../engine/wording";
import { CHARACTER_WIDTH, FAINT_INK, INK, PAPER, seriesColour, valueScale } from "../style";

const LABEL_HEIGHT = 22;

interface Lanes {
  options: Plot.PlotOptions;
  /** From a height within a series' lane (0 at its floor, 1 under its label) to the y scale. */
  y(series: number, height: number): number;
  marks: Plot.Markish[];
}

/** One labelled lane for each series, all on one value axis: that is what shows their scales. */
function lanes(side: ChartSide, width: number, most: number, isSmall = false): Lanes {
  const { series } = side;
  const laneHeight = isSmall
    ? Math.max(18, 46 / series.length)
    : Math.min(most, Math.max(46, 260 / series.length));
  const labelHeight = isSmall ? 2 : LABEL_HEIGHT;
  const x = valueScale(side.domain, width, "x");
  const y = (lane: number, height: number): number =>
    (lane + 1) * laneHeight - height * (laneHeight - labelHeight);
  const margin = Math.ceil(x.labelWidth / 2);
  const room = Math.floor((width - margin) / (CHARACTER_WIDTH - 0.5));
  const names = series.map(({ fitted }, lane) => {
    const remark = fitted?.outside ? ` · ${fitted.outside} outside` : "";
    return (
      shortLabels(
        series.map(({ name }) => name),
        Math.max(12, room - remark.length),
      )[lane] + remark
    );
  });
  const fittedEnds = series.flatMap(({ fitted }, lane) =>
    (fitted?.range ?? []).map((end) => ({ end, lane })),
  );
  return {
    y,
    options: {
      height: series.length * laneHeight + 24,
      marginLeft: margin,
      marginRight: margin,
      marginTop: 2,
      marginBottom: 22,
      x: { ...x, tickPadding: 7, grid: true, inset: 2 },
      y: { domain: [series.length * laneHeight, 0], axis: null },
      opacity: { type: "identity" },
    },
    marks: [
      Plot.text(isSmall ? [] : series, {
        y: (_, lane) => y(lane, 1),
        text: (_, lane) => names[lane],
        frameAnchor: "left",
        lineAnchor: "bottom",
        dy: -4,
        fill: INK,
        stroke: PAPER,
      }),
      Plot.ruleX(fittedEnds, {
        x: "end",
        y1: ({ lane }) => y(lane, 0),
        y2: ({ lane }) => y(lane, 1),
        stroke: INK,
        strokeDasharray: "3 2",
        clip: true,
      }),
    ],
  };
}

/** Small ones leave their names to a legend. */
export function plotHistograms(
  side: ChartSide,
  bins: Bin[],
  width: number,
  isSmall = false,
): Plot.PlotOptions {
  const { options, y, marks } = lanes(side, width, 260, isSmall);
  const [low, high] = side.domain;
  const peaks = side.series.map((_, series) =>
    Math.max(...bins.filter((bin) => bin.series === series).map((bin) => bin.count)),
  );
  // A lone value among a million must still show.
  const level = (bin: Bin, count: number): number =>
    y(bin.series, count === 0 ? 0 : Math.max(0.04, count / peaks[bin.series]));
  const thinnest = (1.25 * (high - low)) / width;
  const middle = (bin: Bin): number => (bin.from + bin.to) / 2;
  const span = {
    x1: (bin: Bin) => Math.min(bin.from, middle(bin) - thinnest),
    x2: (bin: Bin) => Math.max(bin.to, middle(bin) + thinnest),
    y1: (bin: Bin) => y(bin.series, 0),
  };
  const colour = (bin: Bin): string => seriesColour(side.series[bin.series].colour);
  const label = (bin: Bin): string =>
    `${side.series[bin.series].name}\n${formatNumber(bin.from)} to ${formatNumber(bin.to)}: ${countOf(bin.count, "row")}${bin.testCount > 0 ? ` (${bin.testCount} test)` : ""}`;
  const trainingTop = (bin: Bin): number => level(bin, bin.count - bin.testCount);
  const top = (bin: Bin): number => level(bin, bin.count);
  return {
    ...options,
    marks: [
      Plot.ruleY(side.series, { y: (_, series) => y(series, 0), stroke: FAINT_INK, strokeOpacity: 0.5 }),
      Plot.rect(bins, {
        ...span,
        y2: trainingTop,
        fill: colour,
        stroke: colour,
        strokeWidth: 0.4,
        ariaLabel: label,
      }),
      Plot.rect(
        bins.filter((bin) => bin.testCount > 0),
        { ...span, y1: trainingTop, y2: top, stroke: colour, fill: PAPER },
      ),
      marks,
      Plot.tip(
        bins,
        Plot.pointer({
          x: middle,
          y: (bin: Bin) => (top(bin) + y(bin.series, 0)) / 2,
          title: label,
          maxRadius: 120,
        }),
      ),
    ],
  };
}

export function plotBoxes(side: ChartSide, boxes: BoxMark[], width: number): Plot.PlotOptions {
  const { options, y, marks } = lanes(side, width, 90);
  const isSplit = boxes.some((box) => box.isTest);
  const at = (box: BoxMark, offset: number): number =>
    y(box.series, isSplit ? (box.isTest ? 0.27 : 0.75) + offset / 2 : 0.55 + offset);
  const centre = (box: BoxMark): number => at(box, 0);
  const extent = { y1: (box: BoxMark) => at(box, -0.35), y2: (box: BoxMark) => at(box, 0.35) };
  const colour = (box: BoxMark): string => seriesColour(side.series[box.series].colour);
  const median = (box: BoxMark): number => box.quartiles[1];
  const label = (box: BoxMark): string => {
    const [lower, middle, upper] = box.quartiles.map((value) => formatNumber(value));
    const name = side.series[box.series].name + (box.isTest ? " (test)" : "");
    return `${name}\nmedian ${middle}\nmiddle half ${lower} to ${upper}\n${countOf(box.outlierCount, "outlier")}`;
  };
  const outliers = boxes.flatMap((box) => box.outliers.map((value) => ({ value, box })));
  return {
    ...options,
    marks: [
      Plot.ruleY(boxes, {
        y: centre,
        x1: (box) => box.whiskers[0],
        x2: (box) => box.whiskers[1],
        stroke: colour,
        strokeWidth: 1.5,
      }),
      Plot.rect(boxes, {
        ...extent,
        x1: (box) => box.quartiles[0],
        x2: (box) => box.quartiles[2],
        fill: (box) => (box.isTest ? PAPER : colour(box)),
        stroke: colour,
        strokeWidth: 3,
        ariaLabel: label,
      }),
      Plot.ruleX(boxes, { ...extent, x: median, stroke: INK, strokeWidth: 1.5 }),
      Plot.dot(outliers, {
        x: "value",
        y: ({ box }) => centre(box),
        r: 2.5,
        stroke: ({ box }) => colour(box),
      }),
      marks,
      Plot.tip(boxes, Plot.pointerY({ x: median, y: centre, title: label })),
    ],
  };
}
