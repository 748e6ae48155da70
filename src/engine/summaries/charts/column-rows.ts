import { statisticsOf } from "../../table/statistics";
import { finiteRange, quartilesOf, type Range, splitValues } from "../distribution";
import { hasExtremeTail, logScaleOf } from "../log-scale";
import type { Series } from "../series";
import { sketchOfValues } from "../sketch";
import { axisNotes, axisOf, drawnExtent } from "./axis";
import type { ColumnRow, Drawing } from "./digest";
import { leftOutNotes, shownRange, spanOf, type View } from "./view";

/** Only this many rows are digested at a time. The page asks for others as it scrolls. */
export const PAGE_ROWS = 48;

/** From the statistics where it can be, since the values of thousands of slots are slow to gather. */
export function extentOf(series: Series): Range {
  const { min, max, count } = series.statistics();
  return count === 0 || Number.isFinite(max - min)
    ? shownRange(series, [min, max])
    : drawnExtent(series, false);
}

/** One is a linear function of the other, as far as its mean, standard deviation and quartiles show. */
export function haveSameShape(before: Series, after: Series): boolean {
  if (before.base === after.base) return true;
  const [first, second] = [before, after].map(({ base }) => {
    const { min, max, mean, std } = statisticsOf(base);
    return [mean - min, std, ...quartilesOf(base).map((quartile) => quartile - min)].map(
      (distance) => distance / (max - min) || 0,
    );
  });
  return first.every((share, at) => Math.abs(share - second[at]) < 1e-6);
}

export function drawColumnRows(view: View): Drawing {
  const { table, allSeries, pastOutliers, selected } = view;
  const rows = view.series.map((one): ColumnRow => {
    const { training, test } = splitValues(one.base, table.isTest);
    const isSketchLog = hasExtremeTail(one.base);
    return {
      sketch: sketchOfValues(one.base, isSketchLog ? logScaleOf(one.base) : undefined),
      isSketchLog,
      range: shownRange(one, finiteRange(training)),
      quartiles: quartilesOf(training).map(one.shown),
      testRange: test && shownRange(one, finiteRange(test)),
      selected: selected && spanOf(one, selected.mask),
    };
  });
  const axis = axisOf(view, allSeries, pastOutliers ? undefined : allSeries.map(extentOf));
  return {
    ...axis,
    marks: { type: "rows", rows },
    notes: [...axisNotes(axis), ...leftOutNotes(pastOutliers ? { ...view, series: allSeries } : view)],
  };
}
