import type * as Plot from "@observablehq/plot";
import type { Histogram, HistogramBin } from "../../../engine/stages/core/histogram";
import { countOf, formatNumber } from "../../../engine/wording";
import { valueScale } from "../../charts/style";

/** Fixed, so that handles can be laid over the chart. */
export const HISTOGRAM_MARGINS = { marginLeft: 52, marginRight: 28, marginTop: 40, marginBottom: 24 };

/** The room that a frame of this height leaves for its bars. */
export function barHeight(height: number): number {
  return height - HISTOGRAM_MARGINS.marginTop - HISTOGRAM_MARGINS.marginBottom;
}

const compact = new Intl.NumberFormat("en-US", { notation: "compact" });

/** The axes of one large histogram, with room for labels above it. */
export function histogramFrame({ bins, domain }: Histogram, width: number, height: number): Plot.PlotOptions {
  const tallest = Math.max(1, ...bins.map((bin) => bin.count));
  return {
    ...HISTOGRAM_MARGINS,
    height,
    x: { ...valueScale(domain, width, "x"), nice: false, tickPadding: 9 },
    y: {
      domain: [0, tallest],
      ticks: Math.min(4, tallest),
      tickFormat: (count) => compact.format(count),
      tickSize: 0,
      grid: true,
      label: null,
    },
    opacity: { type: "identity" },
  };
}

export function describeBin({ from, to, value, count }: Omit<HistogramBin, "row">): string {
  const place = value === undefined ? `${formatNumber(from)} to ${formatNumber(to)}` : formatNumber(value);
  return `${place}: ${countOf(count, "row")}`;
}
