import { COLOUR_COUNT } from "../../colours";
import type { ChartType } from "../../notebook/schema";
import type { Column } from "../../table/column";
import { fewValuesOf, usedCodeCount } from "../../table/distinct";
import { isCategorical, isQuantity } from "../../table/kinds";
import { namingColumn } from "../../table/labels";
import { columnsWithRole, roleOf, targetOf } from "../../table/roles";
import { columnsOfType, findColumn, type Table } from "../../table/table";
import { isPlain, MOST_SPLIT_GROUPS } from "../groups";
import { hasExtremeTail } from "../log-scale";
import { numberSeries, type Series } from "../series";
import { MOST_CONSULTED, drawnExtent } from "./axis";
import { MOST_BAR_GROUPS } from "./bars";
import { clockOf, isSignal, signalKeyOf } from "./clock";
import { extentOf } from "./column-rows";
import { enclosing } from "./view";

/** What a chart's defaults are chosen from. */
export interface Subject {
  table: Table;
  /** The features of the first side that are wanted. */
  series: Series[];
  /** Those of the last side, which is the result. */
  results: Series[];
  /** The most features on any side. */
  seriesCount: number;
  /** The user has chosen which features to draw. */
  isChosen: boolean;
  /** It shows a stage's before and after. */
  isPair: boolean;
  /** The text columns among those to draw. */
  texts: Column[];
}

const MOST_SIGNALS = 32;
/** In a table as small as a lesson's, a stage's chart is there to show what an outlier does. */
const FEWEST_ROWS_FOR_LOG = 500;

/** Infinity when there are many. */
export function distinctCount(column: Column): number {
  if (column.type === "text") return usedCodeCount(column.codes, column.dictionary.length);
  if (column.type === "boolean") return usedCodeCount(column.values, 2);
  return column.type === "number"
    ? (fewValuesOf(numberSeries(column).base)?.values.length ?? Infinity)
    : Infinity;
}

/** A feature that sorts the rows into a few groups: text before numbers. */
function categoryOf(table: Table, most: number): Column | undefined {
  const suits = (column: Column): boolean => distinctCount(column) > 1 && distinctCount(column) <= most;
  const features = columnsWithRole(table, "feature");
  return (
    features.find((column) => column.type === "text" && suits(column)) ??
    features.find((column) => isCategorical(column) && suits(column))
  );
}

/** The target, if it has few enough values to be classes. */
export function classesOf(table: Table): Column | undefined {
  const target = targetOf(table);
  return target && distinctCount(target) <= MOST_SPLIT_GROUPS ? target : undefined;
}

function tailedShare({ table, series, isPair }: Subject): number {
  if (isPair && table.rowCount < FEWEST_ROWS_FOR_LOG) return 0;
  const consulted = series.slice(0, MOST_CONSULTED);
  return consulted.filter(({ base }) => hasExtremeTail(base)).length / consulted.length;
}

function isTarget(table: Table, { column }: Series): boolean {
  return roleOf(table, { name: column }) === "target";
}

export function defaultChartType(subject: Subject): ChartType {
  const { table, series, seriesCount, isChosen, isPair, texts } = subject;
  const isFew = seriesCount <= COLOUR_COUNT;
  // Bars while each is wide enough to read. After that, too few rows for a histogram still make a box.
  if (table.rowCount <= MOST_BAR_GROUPS / 2 && isFew)
    return table.rowCount * seriesCount <= 64 ? "bars" : "box";
  if (texts.length > 0 && seriesCount <= 2) return "histogram";
  if (seriesCount <= MOST_SIGNALS && isSignal(table)) return "lines";
  if (texts.length > 0 && isFew) return "box";
  const targets = series.filter((one) => isTarget(table, one));
  if (
    !isPair &&
    seriesCount === 2 &&
    targets.length === 1 &&
    isQuantity(findColumn(table, targets[0].column)!)
  )
    return "scatter";
  if (seriesCount === 1 || (isChosen && isFew)) return "histogram";
  return seriesCount === 2 && tailedShare(subject) === 0 ? "histogram" : "rows";
}

export function defaultLog(type: ChartType, subject: Subject): boolean {
  // Each of many columns has its shape on an axis of its own, so the shared one can stay linear.
  return type !== "rows" && tailedShare(subject) >= 0.4;
}

/** One spike would stretch the lanes' shared axis until most of the signals in the result lie flat. */
export function defaultPastOutliers(type: ChartType, subject: Subject): boolean {
  const { table, results, isPair } = subject;
  if (type !== "lines" || !isPair || table.rowCount < FEWEST_ROWS_FOR_LOG || defaultLog(type, subject))
    return false;
  const flatShare = (pastOutliers: boolean): number => {
    const ranges = results.map((one) => drawnExtent(one, pastOutliers));
    const [lowest, highest] = enclosing(ranges);
    return ranges.filter(([low, high]) => high - low < (highest - lowest) / 10).length / ranges.length;
  };
  return flatShare(false) > 0.5 && flatShare(true) <= 0.5;
}

/** The columns that can label bars, order lines or colour dots. */
export function byOptionsFor(type: ChartType, table: Table): Column[] {
  if (type === "lines") return columnsOfType(table, "date", "number");
  return type === "bars" || type === "scatter" ? table.columns.filter(isPlain) : [];
}

export function defaultBy(type: ChartType, { table, series, texts }: Subject): Column | undefined {
  if (type === "lines") return clockOf(table);
  if (type === "scatter") {
    const target = series.slice(0, 2).some((one) => isTarget(table, one)) ? undefined : targetOf(table);
    return texts[0] ?? (target && isPlain(target) ? target : categoryOf(table, COLOUR_COUNT - 1));
  }
  if (type !== "bars") return undefined;
  if (texts.length > 0) return texts[0];
  return table.rowCount <= MOST_BAR_GROUPS
    ? namingColumn(table)
    : (classesOf(table) ?? categoryOf(table, MOST_BAR_GROUPS));
}

export function splitOptionsFor(type: ChartType, table: Table): Column[] {
  if (type !== "histogram" && type !== "box" && type !== "lines") return [];
  const key = signalKeyOf(table);
  return table.columns.filter(
    (column) =>
      column === key ||
      column.type === "text" ||
      (!(column.type === "number" && column.linear) && distinctCount(column) < Infinity),
  );
}

export function defaultSplit(
  type: ChartType,
  { table, series, seriesCount, isPair, texts }: Subject,
): Column | undefined {
  if (texts.length > 0) return texts[0];
  const key = signalKeyOf(table);
  if (type === "lines") return key;
  if (seriesCount > 1) return undefined;
  if (key && distinctCount(key) <= MOST_SPLIT_GROUPS) return key;
  return isPair || isTarget(table, series[0]) ? undefined : classesOf(table);
}

/** On one linear axis, a few signals would leave most others as flat lines, and a log axis can hold them all. */
export function flattensSignals(series: readonly Series[]): boolean {
  const ranges = series.map(extentOf).filter(([low, high]) => low < high);
  const [lowest, highest] = enclosing(ranges);
  const flat = ranges.filter(([low, high]) => high - low < (highest - lowest) / 20 && high > 3 * low);
  return lowest >= 0 && flat.length > 0.6 * ranges.length;
}
