import type { Table } from "../../table/table";
import { countOf } from "../../wording";
import { countOutside, drawnRange, type Range } from "../distribution";
import type { PlainColumn } from "../groups";
import { totalsOf } from "../masks";
import { identityOf, remember } from "../remember";
import type { SelectedRows } from "../selection";
import type { Series } from "../series";
import type { SelectedSpan } from "./digest";

/** What one side of a chart is drawn from. */
export interface View {
  table: Table;
  series: Series[];
  /** Those that share the axis, of which `series` may be one page. */
  allSeries: Series[];
  by?: PlainColumn;
  split?: PlainColumn;
  pastOutliers: boolean;
  isLog: boolean;
  ownAxes: boolean;
  zoom?: Range;
  selected?: SelectedRows;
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

export function zoomNotes(outliers: number): string[] {
  return outliers > 0 ? [`Hidden: ${countOf(outliers, "outlier")}.`] : [];
}

export function leftOutNotes({ series, pastOutliers }: View): string[] {
  const count = series.reduce((sum, { base }) => sum + countOutside(base, drawnRange(base, pastOutliers)), 0);
  if (pastOutliers) return zoomNotes(count);
  return count > 0 ? [`${countOf(count, "infinite value")} not drawn.`] : [];
}

export function spanOf(series: Series, mask: Uint8Array): SelectedSpan | undefined {
  const { base } = series;
  const { low, high, sum, count } = remember(mask, `totals ${identityOf(base)}`, () => totalsOf(base, mask));
  return count > 0 ? { range: shownRange(series, [low, high]), mean: series.shown(sum / count) } : undefined;
}
