import { UserError } from "../../problems";
import type { NumberColumn } from "../../table/column";
import { quoted } from "../../wording";
import { unusablePin } from "../core/pinned";
import { labelOfIndex, MAX_INDEX } from "./indices";

/** Spark's keys for the rows without a category, and for all rows together. */
const MISSING_CATEGORY = -1;
export const ALL_ROWS = MAX_INDEX;

export type TargetType = "binary" | "continuous";

/** One column's part of a saved Spark model. `stats` counts the ones of a binary target, and is the mean of any other. */
export interface TargetStats {
  categories: number[];
  counts: number[];
  stats: number[];
}

export interface Encoding {
  count: number;
  mean: number;
  /** The share of `encoded` that comes from the category's own mean. */
  weight: number;
  encoded: number;
}

export function categoryKey(value: number): number {
  return Number.isNaN(value) ? MISSING_CATEGORY : value;
}

export function labelOfKey(column: NumberColumn, key: number): string {
  return key === MISSING_CATEGORY ? "(missing)" : key === ALL_ROWS ? "(all rows)" : labelOfIndex(column, key);
}

/** Rows without a target are left out. */
export function measureTarget(
  column: NumberColumn,
  target: NumberColumn,
  targetType: TargetType,
): TargetStats {
  const all = { count: 0, sum: 0 };
  const totals = new Map([[ALL_ROWS, all]]);
  const { values } = column;
  target.values.forEach((value, row) => {
    if (Number.isNaN(value)) return;
    const key = categoryKey(values[row]);
    let own = totals.get(key);
    if (!own) totals.set(key, (own = { count: 0, sum: 0 }));
    own.count++;
    own.sum += value;
    all.count++;
    all.sum += value;
  });
  if (all.count === 0)
    throw new UserError(`${quoted(target.name)} has no values to learn from. Choose another target.`);
  const sorted = [...totals].sort((a, b) => a[0] - b[0]);
  return {
    categories: sorted.map(([key]) => key),
    counts: sorted.map(([, { count }]) => count),
    stats: sorted.map(([, { count, sum }]) => (targetType === "binary" ? sum : sum / count)),
  };
}

export function encodingsOf(
  { categories, counts, stats }: TargetStats,
  { targetType, smoothing }: { targetType: TargetType; smoothing: number },
): Map<number, Encoding> {
  const all = categories.indexOf(ALL_ROWS);
  if (all < 0 || counts.length !== categories.length || stats.length !== categories.length)
    throw unusablePin(
      "stats",
      `needs a count and a stat for each category, and for ${ALL_ROWS}, which stands for all rows`,
    );
  const meanAt = (at: number): number => (targetType === "binary" ? stats[at] / counts[at] : stats[at]);
  return new Map(
    categories.map((key, at) => {
      const [count, mean] = [counts[at], meanAt(at)];
      const weight = count / (count + smoothing);
      return [
        key,
        { count, mean, weight, encoded: at === all ? mean : weight * mean + (1 - weight) * meanAt(all) },
      ];
    }),
  );
}
