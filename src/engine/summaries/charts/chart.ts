import type { ChartSettings, ChartType } from "../../notebook/schema";
import type { ColumnOf } from "../../table/column";
import { type Statistics, statisticsOf } from "../../table/statistics";
import { findColumn, type Table, withoutSplitColumn } from "../../table/table";
import { slotName } from "../../table/vector";
import { countOf } from "../../wording";
import { countOutside, finiteRange, splitValues } from "../distribution";
import { isPlain } from "../groups";
import {
  COLOUR_COUNT,
  colourOf,
  distinctColours,
  listSeries,
  numericColumns,
  type Series,
  type SeriesAddress,
  seriesAt,
} from "../series";
import { drawBars } from "./bars";
import { byOptionsFor, defaultBy, defaultChartType } from "./defaults";
import type { ChartDigest, ChartSide, Drawing, SeriesSummary } from "./digest";
import { drawBoxes, drawHistograms } from "./distributions";
import { drawLines } from "./lines";
import { drawScatter } from "./scatter";
import { shownRange, type View } from "./view";

export interface ChartSource {
  title: string;
  table: Table;
  columns: readonly string[];
}

const DRAW: Record<ChartType, (view: View) => Drawing> = {
  bars: drawBars,
  histogram: drawHistograms,
  box: drawBoxes,
  lines: drawLines,
  scatter: drawScatter,
};

const MOST_SERIES = 60;

function shownStatistics({ base, shown, gain }: Series): Statistics {
  const statistics = statisticsOf(base);
  const { min, max, mean, std } = statistics;
  return { ...statistics, min: shown(min), max: shown(max), mean: shown(mean), std: std * gain };
}

function summarize(series: Series, table: Table, label: string, colour: number): SeriesSummary {
  const { training, test } = splitValues(series.base, table.isTest);
  const range = finiteRange(training);
  const fitted = test && { range: shownRange(series, range), outside: countOutside(test, range) };
  const { column, slot } = series;
  return { label, name: series.label, column, slot, colour, statistics: shownStatistics(series), fitted };
}

type Numeric = ColumnOf<"number" | "vector">;

/** For a stage that maps feature to feature: the way from an input's address to its output's. */
function pairing(
  before: readonly Numeric[],
  after: readonly Numeric[],
): ((address: SeriesAddress) => SeriesAddress) | undefined {
  const keepsSlots = (from: Numeric, to: Numeric): boolean =>
    from.type === "vector"
      ? to.type === "vector" && to.size === from.size && to.nameOfSlot === from.nameOfSlot
      : to.type === "number";
  if (before.length !== after.length || !before.every((from, at) => keepsSlots(from, after[at])))
    return undefined;
  return ({ column: from, slot }) => {
    const column = after[before.indexOf(from)];
    return { column, slot, label: column.type === "vector" ? slotName(column, slot) : column.name };
  };
}

function pick(
  listed: readonly SeriesAddress[],
  wanted: readonly string[] | undefined,
  type: ChartType,
): SeriesAddress[] {
  const chosen = (wanted ?? []).flatMap((label) => listed.find((address) => address.label === label) ?? []);
  if (type === "scatter") return [...new Set([...chosen, ...listed])].slice(0, 2);
  return chosen.length > 0 ? chosen.slice(0, MOST_SERIES) : listed.slice(0, COLOUR_COUNT);
}

/** One chart for each source, with the same choices. Nothing if a source has no numbers to draw. */
export function digestChart(
  sources: readonly ChartSource[],
  settings: ChartSettings = {},
): ChartDigest | undefined {
  const { table } = sources[0];
  const columns = sources.map((source) => numericColumns(source.table, source.columns));
  const listed = columns.map(listSeries);
  if (listed.some((addresses) => addresses.length === 0)) return undefined;

  const type =
    settings.type ??
    defaultChartType(table, Math.min(COLOUR_COUNT, Math.max(...listed.map((own) => own.length))));
  const pastOutliers = settings.pastOutliers ?? false;
  const byOptions = byOptionsFor(type, table).map((column) => column.name);
  const by =
    settings.by === "" || byOptions.includes(settings.by!)
      ? settings.by!
      : (defaultBy(type, withoutSplitColumn(table))?.name ?? "");
  const pairings = columns.map((own) => pairing(columns[0], own));
  const leading = pick(listed[0], settings.series, type);

  const sides = sources.map((source, side): ChartSide => {
    const follow = pairings[side];
    const addresses = follow ? leading.map(follow) : pick(listed[side], settings.series, type);
    const named = follow ? leading : addresses;
    const colours = distinctColours(named.map((address) => colourOf(follow ? table : source.table, address)));
    const series = addresses.map((address) => seriesAt(source.table, address));
    const byColumn = findColumn(source.table, by);
    const drawing = DRAW[type]({
      table: source.table,
      series,
      pastOutliers,
      by: byColumn && isPlain(byColumn) ? byColumn : undefined,
    });
    const summaries = series.map((one, at) => summarize(one, source.table, named[at].label, colours[at]));
    const outside = summaries.reduce((sum, { fitted }) => sum + (fitted?.outside ?? 0), 0);
    const notes =
      outside > 0
        ? [
            ...drawing.notes,
            `${countOf(outside, "test value lies", "test values lie")} outside the fitted range (dashed).`,
          ]
        : drawing.notes;
    return { ...drawing, notes, title: source.title, series: summaries };
  });

  const distinct = (labels: string[]): string[] => [...new Set(labels)];
  return {
    type,
    by,
    byOptions,
    pastOutliers,
    series: distinct(sides.flatMap((side) => side.series.map((one) => one.label))),
    seriesOptions: distinct(
      listed.flatMap((own, side) => (side > 0 && pairings[side] ? [] : own.map((address) => address.label))),
    ),
    isSplit: table.isTest !== undefined,
    sides,
  };
}
