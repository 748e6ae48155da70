import type { RawParams } from "../../problems";
import { colourOf } from "../../summaries/series";
import { runsByCode } from "../../table/coding";
import type { Column } from "../../table/column";
import { largestCounts } from "../../table/distinct";
import { cellLabel } from "../../table/labels";
import { pick } from "../../table/pick";
import { quantilesOf } from "../../table/quantiles";
import { statisticsOf } from "../../table/statistics";
import { getColumn } from "../../table/table";
import type { Task } from "../../task";
import { chooseColumn, type ColumnChoice } from "./column-choice";
import type { ColumnPair } from "./column-forms";
import { type HistogramBin, histogramOf } from "./histogram";
import type { StageRun } from "./stage";
import { compareKeys, findGroup, groupColsOf, groupingOf, groupKeysOf, keyAt, UNSEEN } from "./within-groups";

export interface GroupBin extends HistogramBin {
  /** How many of its rows were filled in. */
  filled: number;
}

export interface GroupSide {
  bins: GroupBin[];
  mean: number;
}

export interface GroupLane {
  label: string;
  rowCount: number;
  isUnseen: boolean;
  /** How many outliers are not drawn. */
  undrawn: number;
  before: GroupSide;
  after: GroupSide;
  fill?: { value: number; count: number };
}

/** One column's histogram in each group, before and after a stage that was fitted within them. */
export interface GroupsPicture {
  kind: "groups";
  choice: ColumnChoice;
  output: string;
  groupCols: string[];
  colour: number;
  groupCount: number;
  /** Values far outside their group's quartiles are not drawn. */
  pastOutliers: boolean;
  /** The largest groups, in the order of their keys. */
  lanes: GroupLane[];
}

declare module "./picture" {
  interface PictureKinds {
    groups: GroupsPicture;
  }
}

/** What the stage does to one column in one fitted group: it moves every value in order, or fills gaps. */
export type GroupEffect = { move(value: number): number } | { fill: number; isGap(value: number): boolean };

const MOST_LANES = 12;

/** A number or a true/false says little without its column's name. */
function keyLabel(column: Column, row: number): string {
  return `${column.type === "text" ? "" : `${column.name} `}${cellLabel(column, row)}`;
}

/** Tukey's outer fences, three interquartile ranges past the quartiles, within the range of the values. */
function bulkOf(values: Float64Array): [number, number] {
  const [{ min, max }, [lower, upper]] = [statisticsOf(values), quantilesOf(values, [0.25, 0.75])];
  const reach = 3 * (upper - lower);
  return reach > 0 ? [Math.max(min, lower - reach), Math.min(max, upper + reach)] : [min, max];
}

/** Most of its values would fall in a bar or two. */
function hasLongTail(values: Float64Array): boolean {
  const [{ min, max }, [low, high]] = [statisticsOf(values), bulkOf(values)];
  return max - min > 8 * (high - low);
}

function sidesOf(
  values: Float64Array,
  rows: Uint32Array,
  effect: GroupEffect,
  pastOutliers: boolean,
): Pick<GroupLane, "before" | "after" | "fill" | "undrawn"> {
  const [low, high] = pastOutliers ? bulkOf(values) : [-Infinity, Infinity];
  const isOutlier = (value: number): boolean =>
    (value < low || value > high) && !("fill" in effect && (value === effect.fill || effect.isGap(value)));
  const undrawn = pastOutliers ? values.reduce((count, value) => count + Number(isOutlier(value)), 0) : 0;
  const binsOf = (shown: Float64Array): GroupBin[] =>
    histogramOf(undrawn > 0 ? shown.map((value) => (isOutlier(value) ? NaN : value)) : shown).bins.map(
      (bin) => ({ ...bin, row: rows[bin.row], filled: 0 }),
    );
  if ("move" in effect) {
    const { move } = effect;
    // A bar for one value has no width of its own, and the page gives it the least that can be seen.
    const { mean, min, max } = statisticsOf(values);
    const bins = binsOf(values).map((bin) => (min === max ? { ...bin, from: min, to: max } : bin));
    const moved = bins.map((bin) => ({
      ...bin,
      from: move(bin.from),
      to: move(bin.to),
      value: bin.value === undefined ? undefined : move(bin.value),
    }));
    return { before: { bins, mean }, after: { bins: moved, mean: move(mean) }, undrawn };
  }
  const { fill, isGap } = effect;
  const [known, complete] = [
    values.filter((value) => !isGap(value)),
    values.map((value) => (isGap(value) ? fill : value)),
  ];
  const count = values.length - known.length;
  const bins = binsOf(complete);
  const holder = count > 0 && Number.isFinite(fill) ? bins.findLast((bin) => bin.from <= fill) : undefined;
  const without = bins.map((bin) => (bin === holder ? { ...bin, count: bin.count - count } : bin));
  const row = rows[values.findIndex(isGap)];
  return {
    before: { bins: without.filter((bin) => bin.count > 0), mean: statisticsOf(known).mean },
    after: {
      bins: bins.map((bin) => (bin === holder ? { ...bin, filled: count, row } : bin)),
      mean: statisticsOf(complete).mean,
    },
    fill: { value: fill, count },
    undrawn,
  };
}

export async function groupsPicture(
  { input: table, params, fitted }: StageRun<object, unknown>,
  pairs: readonly ColumnPair[],
  choices: RawParams,
  effectOf: (input: number, group: number) => GroupEffect,
  task: Task,
  firstShown = 0,
): Promise<GroupsPicture> {
  const groupCols = groupColsOf(params);
  const choice = chooseColumn(
    pairs.map(({ input }) => input),
    choices,
    firstShown,
  );
  const { input, output } = pairs[choice.at];
  const { values } = getColumn(table, input, "number");
  await task.checkpoint(0);
  const grouping = groupingOf(table, groupCols);
  const { columns, firstRows } = grouping;
  const { rows, starts } = runsByCode(grouping);
  const shown = largestCounts(grouping.sizes, MOST_LANES)
    .map((group) => {
      const own = rows.subarray(starts[group], starts[group + 1]);
      const ownValues = pick(values, own);
      return { own, ownValues, key: keyAt(columns, own[0]) };
    })
    .sort((a, b) => compareKeys(a.key, b.key));
  const pastOutliers = Boolean(choices.pastOutliers ?? shown.some(({ ownValues }) => hasLongTail(ownValues)));
  const lanes = shown.map(({ own, ownValues, key }): GroupLane => {
    const place = findGroup(groupKeysOf(fitted), key);
    return {
      label: columns.map((column) => keyLabel(column, own[0])).join(" · "),
      rowCount: own.length,
      isUnseen: place === UNSEEN,
      ...sidesOf(ownValues, own, effectOf(choice.at, place), pastOutliers),
    };
  });
  const colour = colourOf(table, { label: input, slot: 0 });
  return {
    kind: "groups",
    choice,
    output,
    groupCols,
    colour,
    groupCount: firstRows.length,
    pastOutliers,
    lanes,
  };
}
