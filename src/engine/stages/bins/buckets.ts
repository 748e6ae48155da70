import { type Fix, UserError } from "../../problems";
import type { NumberColumn } from "../../table/column";
import { rowsWhere } from "../../table/rows";
import { missingCount } from "../../table/statistics";
import { addColumns, getColumn, type Table } from "../../table/table";
import { countOf, formatNumber, quoted } from "../../wording";
import type { ColumnPair } from "../core/column-forms";
import {
  describeMissing,
  type HandleInvalid,
  handleInvalidParam,
  namedRows,
  SKIP_ROWS,
  skipRows,
} from "../core/invalid";
import { javaDoubleText } from "../core/java-text";
import type { Explanation, StageContext, ValueAddress } from "../core/stage";

export const BUCKET_SUFFIX = "_Bucket";

/** One column with the splits that cut it. */
export interface Bucketing extends ColumnPair {
  splits: number[];
}

export const missingBucketParam = handleInvalidParam("Missing values", "Extra bucket");

export const BUCKET_FORMULA = String.raw`b = i \iff s_i \le x < s_{i+1}`;

/** What is wrong with a list of splits, to follow its name in a sentence. */
export function faultOfSplits(splits: readonly number[]): string | undefined {
  if (splits.length < 3) return "must hold at least 3 numbers, which make 2 buckets";
  const at = splits.findIndex((split, place) => place > 0 && !(splits[place - 1] < split));
  return at < 0
    ? undefined
    : `must rise, but ${formatNumber(splits[at], 15)} follows ${formatNumber(splits[at - 1], 15)}`;
}

/** The last bucket holds its top too, and a missing value goes in one past it. */
function bucketOf(splits: readonly number[], value: number): number {
  let low = 0;
  let high = splits.length - 1;
  if (Number.isNaN(value)) return high;
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (value < splits[middle]) high = middle;
    else low = middle;
  }
  return low;
}

function assertInRange(table: Table, { input, splits }: Bucketing, fixes: Fix[]): void {
  const { values } = getColumn(table, input, "number");
  const [low, high] = [splits[0], splits.at(-1)!];
  const outside = rowsWhere(table.rowCount, (row) => values[row] < low || values[row] > high);
  if (outside.length === 0) return;
  throw new UserError(
    `${quoted(input)} has ${countOf(outside.length, "value")} outside the splits, which run from ${formatNumber(low, 15)} to ${formatNumber(high, 15)}: ${outside.length > 1 ? "the first is " : ""}${formatNumber(values[outside[0]], 15)} (${namedRows(table, outside)}). Start the splits at −∞ and end them at ∞.`,
    fixes,
  );
}

/** `rangeFixes` are offered when a value lies outside its splits. */
export function addBuckets(
  input: Table,
  bucketings: readonly Bucketing[],
  handleInvalid: HandleInvalid,
  rangeFixes: Fix[],
  context: StageContext,
): Table {
  const gappy = bucketings
    .map((bucketing) => getColumn(input, bucketing.input, "number"))
    .filter((column) => missingCount(column) > 0);
  if (gappy.length > 0 && handleInvalid === "error") {
    throw new UserError(
      `${describeMissing(input, gappy[0])} Give them an extra bucket, or skip these rows (handleInvalid).`,
      [{ label: "Give them an extra bucket", params: { handleInvalid: "keep" } }, SKIP_ROWS],
    );
  }
  const hasGap = (row: number): boolean => gappy.some(({ values }) => Number.isNaN(values[row]));
  const table = handleInvalid === "skip" ? skipRows(input, hasGap, "with a missing value", context) : input;
  const bucketed = (bucketing: Bucketing): NumberColumn => {
    assertInRange(table, bucketing, rangeFixes);
    const { splits } = bucketing;
    // As in Spark, the extra bucket is not among the categories.
    const labels = splits.slice(1).map((top, at) => `${javaDoubleText(splits[at])}, ${javaDoubleText(top)}`);
    return {
      type: "number",
      name: bucketing.output,
      values: getColumn(table, bucketing.input, "number").values.map((value) => bucketOf(splits, value)),
      categories: { count: labels.length, labels },
    };
  };
  return addColumns(table, bucketings.map(bucketed));
}

export function explainBucket(
  output: Table,
  bucketings: readonly Bucketing[],
  { column, row }: ValueAddress,
  note: string,
): Explanation {
  const { input, splits } = bucketings.find((bucketing) => bucketing.output === column)!;
  const value = getColumn(output, input, "number").values[row];
  if (Number.isNaN(value)) return { working: "bucket of a missing value", note: "one past the last bucket" };
  const bucket = bucketOf(splits, value);
  const [low, shown, high] = [splits[bucket], value, splits[bucket + 1]].map((number) =>
    formatNumber(number, 10),
  );
  return { working: `bucket of ${low} ≤ ${shown} ${bucket === splits.length - 2 ? "≤" : "<"} ${high}`, note };
}

export interface Thresholding extends ColumnPair {
  threshold: number;
}
