import type { RawParams } from "../../problems";
import type { Range } from "../../summaries/distribution";
import { colourOf, listSeries, seriesAt } from "../../summaries/series";
import { getColumn } from "../../table/table";
import { formatNumber } from "../../wording";
import { chooseColumn, type ColumnChoice } from "../core/column-choice";
import type { BothForms } from "../core/column-forms";
import { type Histogram, histogramOf, type Tally, tallyIndices } from "../core/histogram";
import { toPlainJson } from "../core/params";
import type { StageRun } from "../core/stage";
import type { Bucketing, Thresholding } from "./buckets";

export interface BucketCount extends Tally {
  index: number;
  /** "10 ≤ x < 20", or "missing". */
  rule: string;
  isExtra: boolean;
}

/** Where moved cuts are written in the cell. */
export interface CutsSetting {
  /** It is a fitted value, not a parameter. */
  pins: boolean;
  name: string;
  /** In the many-column form: every column's value, and this one's place. */
  list?: { values: unknown[]; at: number };
  /** The outer splits. A threshold has none. */
  ends?: Range;
}

export interface CutsPicture {
  kind: "cuts";
  choice: ColumnChoice;
  output: { column: string; slot: number };
  colour: number;
  histogram: Histogram;
  /** The inner splits or the threshold; none where there are too many to draw. */
  cuts: number[];
  /** The first of `bucketCount`, then the extra bucket if it is used. */
  buckets: BucketCount[];
  bucketCount: number;
  setting: CutsSetting;
}

declare module "../core/picture" {
  interface PictureKinds {
    cuts: CutsPicture;
  }
}

const MOST_CUTS = 200;
const MOST_BUCKETS = 20;

function ruleOf(splits: readonly number[], bucket: number): string {
  const [low, high] = [splits[bucket], splits[bucket + 1]];
  const digits = [4, 7, 10].find((most) => formatNumber(low, most) !== formatNumber(high, most)) ?? 15;
  const [from, to] = [formatNumber(low, digits), formatNumber(high, digits)];
  if (low === -Infinity) return `x < ${to}`;
  if (high === Infinity) return `x ≥ ${from}`;
  return `${from} ≤ x ${bucket === splits.length - 2 ? "≤" : "<"} ${to}`;
}

export function bucketsPicture(
  { output: table, params, stage }: StageRun<BothForms, unknown>,
  bucketings: readonly Bucketing[],
  choices: RawParams,
): CutsPicture {
  const choice = chooseColumn(
    bucketings.map(({ input }) => input),
    choices,
  );
  const { input, output, splits } = bucketings[choice.at];
  const bucketCount = splits.length - 1;
  const buckets = tallyIndices(getColumn(table, output, "number").values, bucketCount + 1).flatMap(
    (tally, index) => {
      const isExtra = index === bucketCount;
      if (isExtra ? tally.count === 0 : index >= MOST_BUCKETS) return [];
      return [{ ...tally, index, isExtra, rule: isExtra ? "missing" : ruleOf(splits, index) }];
    },
  );
  const pins = stage.fitted !== undefined;
  const isDrawn = bucketCount <= MOST_CUTS;
  const isList = pins || params.inputCols !== undefined;
  return {
    kind: "cuts",
    choice,
    output: { column: output, slot: 0 },
    colour: colourOf(table, { label: input, slot: 0 }),
    histogram: histogramOf(getColumn(table, input, "number").values),
    cuts: isDrawn ? splits.slice(1, -1) : [],
    buckets,
    bucketCount,
    setting: {
      pins,
      name: isList ? "splitsArray" : "splits",
      list:
        isList && isDrawn
          ? { values: toPlainJson(bucketings.map((one) => one.splits)), at: choice.at }
          : undefined,
      ends: [splits[0], splits[bucketCount]],
    },
  };
}

export function thresholdPicture(
  { output: table, params }: StageRun<Pick<BothForms, "inputCols">, unknown>,
  thresholdings: readonly Thresholding[],
  choices: RawParams,
): CutsPicture {
  const features = thresholdings.flatMap(({ input }, at) =>
    listSeries([getColumn(table, input, "number", "vector")]).map((address) => ({ address, at })),
  );
  const choice = chooseColumn(
    features.map(({ address }) => address.label),
    choices,
  );
  const { address, at } = features[choice.at];
  const { output, threshold } = thresholdings[at];
  const results = seriesAt(table, { ...address, column: getColumn(table, output, "number", "vector") });
  return {
    kind: "cuts",
    choice,
    output: { column: output, slot: address.slot },
    colour: colourOf(table, address),
    histogram: histogramOf(
      address.column.type === "number" ? address.column.values : seriesAt(table, address).base,
    ),
    cuts: Number.isFinite(threshold) ? [threshold] : [],
    buckets: tallyIndices(results.base, 2).map(({ count, row }, index) => ({
      count,
      row,
      index,
      isExtra: false,
      rule: `x ${index === 0 ? "≤" : ">"} ${formatNumber(threshold, 7)}`,
    })),
    bucketCount: 2,
    setting: params.inputCols
      ? {
          pins: false,
          name: "thresholds",
          list: { values: toPlainJson(thresholdings.map((one) => one.threshold)), at },
        }
      : { pins: false, name: "threshold" },
  };
}
