import { drawnRange, quartilesOf, type Range } from "../distribution";
import { type LogScale, logScaleOf } from "../log-scale";
import type { Series } from "../series";
import type { Axis } from "./digest";
import { enclosing, shownRange, type View } from "./view";

/** Of very many series, the first decide the scale. */
export const MOST_CONSULTED = 24;

function sharedLogScale(all: readonly Series[]): Axis["log"] {
  const series = all.slice(0, MOST_CONSULTED).filter(({ gain }) => gain > 0);
  if (series.length === 0) return undefined;
  const origin = series[0].shown(0);
  // Measured from where the scaler put 0, a scaled column has the same shape as its source.
  if (series.every(({ shown }) => shown(0) === origin)) {
    const unit = Math.min(...series.map(({ base, gain }) => logScaleOf(base).unit * gain));
    return { origin, unit, decade: origin === 0 ? 1 : series[0].gain };
  }
  const spreads = series
    .map(({ base, gain }) => (quartilesOf(base)[2] - quartilesOf(base)[0]) * gain)
    .filter((spread) => spread > 0 && spread < Infinity)
    .sort((a, b) => a - b);
  return { origin: 0, unit: 10 ** Math.floor(Math.log10(spreads[spreads.length >> 1] ?? 1)), decade: 1 };
}

export function drawnExtent(series: Series, pastOutliers: boolean): Range {
  return shownRange(series, drawnRange(series.base, pastOutliers));
}

/** The axis that the series share. */
export function axisOf(
  { pastOutliers, isLog }: View,
  series: readonly Series[],
  ranges: readonly Range[] = series.map((one) => drawnExtent(one, pastOutliers)),
): Axis {
  return { domain: enclosing(ranges), log: isLog ? sharedLogScale(series) : undefined };
}

/** An axis's scale in the units of a series' source. Rounded, so that what was binned on it is found again. */
export function scaleInBase({ log }: Axis, { shown, gain }: Series): LogScale | undefined {
  if (!log || gain === 0) return undefined;
  return { origin: (log.origin - shown(0)) / gain, unit: Number((log.unit / gain).toPrecision(8)) };
}

export function axisNotes({ log, domain }: Axis): string[] {
  if (!log) return [];
  if (log.origin !== 0) return ["Log axis of the unscaled values, labelled with the scaled ones."];
  return [domain[0] > 0 ? "Log axis." : "Log axis, linear near 0."];
}
