import type { Table } from "../../table/table";
import { countOf } from "../../wording";
import { countOutside, drawnRange, type Range } from "../distribution";
import type { PlainColumn } from "../groups";
import type { Series } from "../series";

/** What one side of a chart is drawn from. */
export interface View {
  table: Table;
  series: Series[];
  by?: PlainColumn;
  pastOutliers: boolean;
}

export function shownRange(series: Series, [low, high]: Range): Range {
  return [series.shown(low), series.shown(high)];
}

/** A range that holds all the given ones and is never empty. */
export function enclosing(ranges: readonly Range[]): Range {
  const ends = ranges.flat().filter(Number.isFinite);
  if (ends.length === 0) return [0, 1];
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  const margin = low < high ? 0 : Math.abs(low) / 10 || 1;
  return [low - margin, high + margin];
}

export function valueDomain(series: readonly Series[], pastOutliers: boolean): Range {
  return enclosing(series.map((one) => shownRange(one, drawnRange(one.base, pastOutliers))));
}

export function leftOutNotes({ series, pastOutliers }: View): string[] {
  const count = series.reduce((sum, { base }) => sum + countOutside(base, drawnRange(base, pastOutliers)), 0);
  if (count === 0) return [];
  return [
    pastOutliers
      ? `Zoomed past ${countOf(count, "outlier")}.`
      : `${countOf(count, "infinite value")} not drawn.`,
  ];
}
