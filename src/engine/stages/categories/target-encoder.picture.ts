import type { RawParams } from "../../problems";
import { getColumn } from "../../table/table";
import { choosePair, type ColumnChoice } from "../core/column-choice";
import type { ColumnPair } from "../core/column-forms";
import type { StageRun } from "../core/stage";
import {
  ALL_ROWS,
  categoryKey,
  type Encoding,
  encodingsOf,
  labelOfKey,
  type TargetStats,
  type TargetType,
} from "./target-stats";

export interface CategoryMean extends Encoding {
  label: string;
  /** Its first row, or −1. */
  row: number;
}

export interface TargetMeansPicture {
  kind: "targetMeans";
  choice: ColumnChoice;
  output: string;
  target: string;
  overall: number;
  /** Those with the most rows, from the highest encoding to the lowest. */
  categories: CategoryMean[];
  categoryCount: number;
}

declare module "../core/picture" {
  interface PictureKinds {
    targetMeans: TargetMeansPicture;
  }
}

const MOST_CATEGORIES = 20;

export function targetMeansPicture(
  {
    input: table,
    params,
    fitted,
  }: StageRun<{ labelCol: string; targetType: TargetType; smoothing: number }, { stats: TargetStats[] }>,
  pairs: readonly ColumnPair[],
  choices: RawParams,
): TargetMeansPicture {
  const { choice, input, output } = choosePair(pairs, choices);
  const column = getColumn(table, input, "number");
  const encodings = encodingsOf(fitted.stats[choice.at], params);
  const categories = [...encodings]
    .filter(([key]) => key !== ALL_ROWS)
    .sort((a, b) => b[1].count - a[1].count)
    .slice(0, MOST_CATEGORIES)
    .map(([key, { count, mean, weight, encoded }]) => ({
      count,
      mean,
      weight,
      encoded,
      label: labelOfKey(column, key),
      row: column.values.findIndex((value) => categoryKey(value) === key),
    }));
  return {
    kind: "targetMeans",
    choice,
    output,
    target: params.labelCol,
    overall: encodings.get(ALL_ROWS)!.mean,
    categories: categories.sort((a, b) => b.encoded - a.encoded),
    categoryCount: encodings.size - 1,
  };
}
