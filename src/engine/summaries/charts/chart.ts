import type { ChartSettings, ChartType } from "../../notebook/schema";
import type { Column } from "../../table/column";
import { statisticsOf } from "../../table/statistics";
import { findColumn, getColumn, type Table, withoutSplitColumn } from "../../table/table";
import { countOf } from "../../wording";
import { countOutside, finiteRange, splitValues } from "../distribution";
import { groupsOf, isPlain, MOST_SPLIT_GROUPS, type PlainColumn } from "../groups";
import { type SelectedRows, selectedRows } from "../selection";
import { colourOf, distinctColours, type Series } from "../series";
import { drawBars } from "./bars";
import { drawColumnRows, haveSameShape, PAGE_ROWS } from "./column-rows";
import { drawCounts } from "./counts";
import {
  byOptionsFor,
  defaultBy,
  defaultChartType,
  defaultLog,
  defaultSplit,
  flattensSignals,
  splitOptionsFor,
  type Subject,
  defaultPastOutliers,
} from "./defaults";
import type { ChartDigest, ChartFocus, ChartSide, Dots, Drawing, SeriesSummary } from "./digest";
import { drawBoxes, drawHistograms } from "./distributions";
import {
  type ChartSource,
  drawnLabels,
  featuresOf,
  type SideFeatures,
  sortedLabels,
  wantedLabels,
} from "./features";
import { drawLines } from "./lines";
import { drawScatter, selectedDotsOf } from "./scatter";
import { shownRange, type View } from "./view";

const DRAW: Record<ChartType, (view: View) => Drawing> = {
  bars: drawBars,
  histogram: drawHistograms,
  box: drawBoxes,
  lines: drawLines,
  scatter: drawScatter,
  rows: drawColumnRows,
};

type Choices = Pick<
  ChartDigest,
  "by" | "byOptions" | "split" | "splitOptions" | "pastOutliers" | "isLog" | "ownAxes"
>;

const NO_CHOICES: Choices = {
  by: "",
  byOptions: [],
  split: "",
  splitOptions: [],
  pastOutliers: false,
  isLog: false,
  ownAxes: false,
};

function summarize(series: Series, table: Table, label: string, colour: number): SeriesSummary {
  const { base, shown, gain, column, slot } = series;
  const { training, test } = splitValues(base, table.isTest);
  const range = finiteRange(training);
  const fitted = test && { range: shownRange(series, range), outside: countOutside(test, range) };
  const own = statisticsOf(base);
  const statistics = {
    ...own,
    min: shown(own.min),
    max: shown(own.max),
    mean: shown(own.mean),
    std: own.std * gain,
  };
  return { label, name: series.label, column, slot, colour, statistics, fitted };
}

function plainColumn(table: Table, name: string): PlainColumn | undefined {
  const column = findColumn(table, name);
  return column && isPlain(column) ? column : undefined;
}

/** Each setting, or its default where it is left out or no longer applies. */
function choose(type: ChartType, table: Table, subject: Subject, settings: ChartSettings): Choices {
  const among = (
    columns: Column[],
    wanted: string | undefined,
    usual: () => Column | undefined,
  ): [string, string[]] => {
    const options = columns.map(({ name }) => name);
    if (options.length === 0 || wanted === "") return ["", options];
    return [options.includes(wanted!) ? wanted! : (usual()?.name ?? ""), options];
  };
  const [by, byOptions] = among(byOptionsFor(type, table), settings.by, () => defaultBy(type, subject));
  const [split, splitOptions] = among(splitOptionsFor(type, table), settings.split, () =>
    defaultSplit(type, subject),
  );
  const pastOutliers = settings.pastOutliers ?? defaultPastOutliers(type, subject);
  return {
    by,
    byOptions,
    split,
    splitOptions,
    pastOutliers,
    isLog: type !== "bars" && (settings.log ?? (!pastOutliers && defaultLog(type, subject))),
    ownAxes: type === "lines" && (settings.ownAxes ?? (!subject.isPair && settings.type === undefined)),
  };
}

function drawSide(
  type: ChartType,
  view: View,
  labels: string[],
  colours: number[],
  total: number,
): Omit<ChartSide, "title" | "isBefore"> {
  const drawing = DRAW[type](view);
  const series = view.series.map((one, at) => summarize(one, view.table, labels[at], colours[at]));
  const outside = series.reduce((sum, { fitted }) => sum + (fitted?.outside ?? 0), 0);
  const notes = [...drawing.notes];
  if (outside > 0 && type !== "rows")
    notes.push(
      `${countOf(outside, "test value lies", "test values lie")} outside the fitted range (dashed).`,
    );
  if (type !== "scatter" && total > view.allSeries.length)
    notes.push(`The first ${view.allSeries.length} of ${countOf(total, "feature")}.`);
  return { ...drawing, notes, series, hasSelection: view.selected !== undefined && type !== "scatter" };
}

function keepsShape([before, after]: readonly SideFeatures[], labels: readonly string[]): boolean {
  return (
    !after ||
    (after.follows &&
      labels.every((label) => haveSameShape(before.byLabel.get(label)!, after.byLabel.get(label)!)))
  );
}

/** One chart for each source, with the same choices. Nothing if a source has nothing to draw. */
export function digestChart(
  sources: readonly ChartSource[],
  settings: ChartSettings = {},
  { selection, zoom, firstRow = 0, opened: wantedRow }: ChartFocus = {},
): ChartDigest | undefined {
  const [{ table, columns, title }] = sources;
  const isPair = sources.length > 1;
  const features = featuresOf(sources);
  const texts = isPair
    ? []
    : columns
        .map((name) => getColumn(table, name))
        .filter((column) => column.type === "text" || column.type === "boolean");
  const selectedIn = selection?.isBefore ? table : sources.at(-1)!.table;
  const selectedOf = (own: Table): SelectedRows | undefined =>
    selection && selectedRows(selectedIn, selection, own);
  const hasTestRows = table.isTest !== undefined;
  if (features.some(({ byLabel }) => byLabel.size === 0)) {
    if (texts.length === 0) return undefined;
    const side = {
      ...drawCounts(table, texts, selectedOf(table)),
      title,
      isBefore: false,
      series: [],
      hasSelection: selection !== undefined,
    };
    return { ...NO_CHOICES, hasTestRows, type: "counts", series: [], seriesOptions: [], sides: [side] };
  }

  const subjectOf = (wanted: readonly string[] | undefined): Subject => ({
    table: withoutSplitColumn(table),
    series: wantedLabels(features[0], wanted).map((label) => features[0].byLabel.get(label)!),
    results: wantedLabels(features.at(-1)!, wanted).map((label) => features.at(-1)!.byLabel.get(label)!),
    seriesCount: Math.max(...features.map((side) => wantedLabels(side, wanted).length)),
    isChosen: wanted !== undefined,
    isPair,
    texts,
  });
  const seriesOptions = [...new Set(features.flatMap(({ byLabel }) => [...byLabel.keys()]))];
  const chosenType = settings.type ?? defaultChartType(subjectOf(settings.series));
  const opened = chosenType === "rows" && seriesOptions.includes(wantedRow!) ? wantedRow : undefined;
  const [type, wanted] =
    opened === undefined ? [chosenType, settings.series] : ["histogram" as const, [opened]];
  const choices = choose(type, table, subjectOf(wanted), settings);
  const splitColumn = plainColumn(table, choices.split);
  const groupCount = (splitColumn && groupsOf(splitColumn, MOST_SPLIT_GROUPS).labels.length) || 1;
  const drawn = features.map((side) =>
    opened === undefined || side.byLabel.has(opened) ? drawnLabels(side, type, wanted, groupCount) : [],
  );
  const union = [...new Set(drawn.flat())];
  const all = type === "rows" ? sortedLabels(union, features, settings.sort) : union;
  const start = Math.max(0, Math.min(firstRow, all.length - PAGE_ROWS));
  const listed = type === "rows" ? all.slice(start, start + PAGE_ROWS) : all;

  const selectedDots: Dots[] | undefined = selection && type === "scatter" ? [] : undefined;
  const sides = sources.flatMap((source, side) => {
    if (drawn[side].length === 0) return [];
    const { byLabel, follows } = features[side];
    const labels = type === "rows" ? listed.filter((label) => byLabel.has(label)) : drawn[side];
    const colours = labels.map((label) =>
      colourOf(follows ? table : source.table, { label, slot: byLabel.get(label)!.slot }),
    );
    const series = labels.map((label) => byLabel.get(label)!);
    const mayTurnLog = type === "lines" && settings.log === undefined && !choices.ownAxes;
    const view: View = {
      ...choices,
      isLog: choices.isLog || (mayTurnLog && flattensSignals(series)),
      table: source.table,
      series,
      allSeries: drawn[side].map((label) => byLabel.get(label)!),
      by: plainColumn(source.table, choices.by),
      split: plainColumn(source.table, choices.split),
      zoom: zoom?.by === choices.by ? zoom.range : undefined,
      selected: selectedOf(source.table),
    };
    selectedDots?.push(selectedDotsOf(view));
    const total = wantedLabels(features[side], wanted).length;
    // Rows keep their colours while they scroll.
    const drawing = drawSide(
      type,
      view,
      labels,
      all.length > PAGE_ROWS ? colours : distinctColours(colours),
      total,
    );
    return [{ ...drawing, title: source.title, isBefore: isPair && side === 0 }];
  });
  const page =
    type === "rows"
      ? { start, labels: all, sort: settings.sort, keepsShape: keepsShape(features, listed) }
      : undefined;
  const isLog = choices.isLog || sides.some((side) => side.log);
  return {
    ...choices,
    isLog,
    hasTestRows,
    type,
    series: listed,
    seriesOptions,
    page,
    opened,
    sides,
    selectedDots,
  };
}
