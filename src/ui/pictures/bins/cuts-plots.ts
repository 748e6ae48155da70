import * as Plot from "@observablehq/plot";
import type { BucketCount, CutsPicture } from "../../../engine/stages/bins/cuts.picture";
import type { Histogram } from "../../../engine/stages/core/histogram";
import { countOf, formatNumber } from "../../../engine/wording";
import { rareTicks } from "../../charts/plots/rare";
import { CHARACTER_WIDTH, FAINT_INK, INK, PAPER, seriesColour } from "../../charts/style";
import { barHeight, describeBin, HISTOGRAM_MARGINS, histogramFrame } from "../core/histogram-frame";

export const CUTS_HEIGHT = 230;

/** Neighbouring buckets take turns between a light and a full shade of the column's colour. */
const shadeOf = (bucket: number): number => (bucket % 2 === 0 ? 0.45 : 1);

export function plotCuts(
  histogram: Histogram,
  cuts: readonly number[],
  colour: number,
  width: number,
  isThreshold: boolean,
): Plot.PlotOptions {
  const [low, high] = histogram.domain;
  const edges = [low, ...cuts, high];
  const pixels = (distance: number): number =>
    (distance / (high - low)) * (width - HISTOGRAM_MARGINS.marginLeft - HISTOGRAM_MARGINS.marginRight);
  const buckets = edges.slice(1).map((to, index) => ({ index, from: edges[index], to }));
  const pieces = histogram.bins.flatMap((bin) => {
    const { value } = bin;
    // The bar of one value belongs to one bucket, even where a cut runs through it.
    if (value !== undefined)
      return [{ ...bin, index: cuts.filter((cut) => (isThreshold ? value > cut : value >= cut)).length }];
    return buckets
      .filter(({ from, to }) => from < bin.to && to > bin.from)
      .map(({ index, from, to }) => ({
        ...bin,
        index,
        from: Math.max(from, bin.from),
        to: Math.min(to, bin.to),
      }));
  });
  const labelOf = (cut: number): string =>
    formatNumber(cut, 4 + Math.max(0, Math.ceil(Math.log10(Math.abs(cut) / (high - low)))));
  let takenUntil = -Infinity;
  const labelled = cuts.filter((cut) => {
    const [place, half] = [pixels(cut - low), (labelOf(cut).length * CHARACTER_WIDTH) / 2 + 4];
    if (place - half < takenUntil) return false;
    takenUntil = place + half;
    return true;
  });
  return {
    ...histogramFrame(histogram, width, CUTS_HEIGHT),
    marks: [
      Plot.rectY(pieces, {
        x1: "from",
        x2: "to",
        y: "count",
        fill: seriesColour(colour),
        fillOpacity: ({ index }) => shadeOf(index),
        stroke: PAPER,
        strokeWidth: 0.5,
      }),
      Plot.ruleY([0], { stroke: FAINT_INK }),
      rareTicks(histogram.bins, barHeight(CUTS_HEIGHT), seriesColour(colour)),
      Plot.ruleX(cuts, { stroke: INK, strokeWidth: cuts.length > 20 ? 0.5 : 2, insetTop: -10 }),
      Plot.text(labelled, {
        x: (cut) => cut,
        text: labelOf,
        frameAnchor: "top",
        dy: -37,
        fill: INK,
        fontWeight: 600,
      }),
      Plot.text(
        buckets.filter(({ from, to }) => pixels(to - from) > 36),
        {
          x: ({ from, to }) => from / 2 + to / 2,
          text: ({ index }) => String(index),
          frameAnchor: "top",
          dy: -16,
          fill: FAINT_INK,
        },
      ),
      Plot.tip(histogram.bins, Plot.pointerX({ x1: "from", x2: "to", y: "count", title: describeBin })),
    ],
  };
}

export function describeBucket({ index, rule, count }: BucketCount): string {
  return `${rule} becomes ${index}: ${countOf(count, "row")}`;
}

export function plotBucketCounts({ buckets, colour }: CutsPicture): Plot.PlotOptions {
  const labels = buckets.map(({ rule, index }) => `${rule}  →  ${index}`);
  const y = (_: BucketCount, at: number): string => labels[at];
  const most = Math.max(1, ...buckets.map(({ count }) => count));
  return {
    height: buckets.length * 24 + 4,
    marginTop: 2,
    marginBottom: 2,
    marginLeft: Math.max(...labels.map((label) => label.length)) * CHARACTER_WIDTH + 8,
    marginRight: countOf(most, "row").length * CHARACTER_WIDTH + 8,
    x: { domain: [0, most], axis: null },
    y: { domain: labels, axis: null, padding: 0.2 },
    opacity: { type: "identity" },
    marks: [
      Plot.barX(buckets, {
        x: "count",
        y,
        rx: 2,
        fill: ({ isExtra }) => (isExtra ? FAINT_INK : seriesColour(colour)),
        fillOpacity: ({ index }) => shadeOf(index),
      }),
      Plot.text(buckets, { y, text: y, frameAnchor: "left", textAnchor: "end", dx: -8, fill: INK }),
      Plot.text(buckets, {
        x: "count",
        y,
        text: ({ count }) => countOf(count, "row"),
        textAnchor: "start",
        dx: 6,
        fill: INK,
      }),
      Plot.tip(buckets, Plot.pointerY({ x: "count", y, title: describeBucket })),
    ],
  };
}
