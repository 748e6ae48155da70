import type { NumberColumn } from "../table/column";
import { numberAt } from "../table/linear";
import { remember } from "./remember";

/** One way to write all of a column's numbers, so that their digits line up. */
export type NumberStyle = (value: number) => string;

const MOST_EXACT_DECIMALS = 6;
const MOST_DECIMALS = 9;
const SIGNIFICANT_DIGITS = 4;
const SAMPLED_ROWS = 1000;
const MOST_ROWS_READ = 20_000;

/** The fewest decimals that write every value exactly, if few are enough. */
function exactDecimals(values: Float64Array): number | undefined {
  let [decimals, unit] = [0, 1];
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    while (Math.round(value * unit) / unit !== value && Number.isFinite(value * unit)) {
      if (++decimals > MOST_EXACT_DECIMALS) return undefined;
      unit *= 10;
    }
  }
  return decimals;
}

/** The size of a typical value or of a typical difference, whichever needs more digits. */
function typicalScale(sorted: Float64Array): number {
  const at = (share: number): number => sorted[Math.floor(share * (sorted.length - 1))];
  const sizes = sorted
    .map(Math.abs)
    .filter((size) => size > 0)
    .sort();
  return Math.min(sizes[Math.floor(sizes.length / 2)] ?? 1, at(0.75) - at(0.25) || at(1) - at(0) || Infinity);
}

function withSigns(write: NumberStyle): NumberStyle {
  return (value) =>
    (value < 0 ? "−" : "") + (Number.isFinite(value) ? write(Math.abs(value)).replace("-", "−") : "∞");
}

/** Finite values from all over the column, and the largest size among them. */
function sampleOf(column: NumberColumn, rowCount: number): { sample: Float64Array; largest: number } {
  const sample = new Float64Array(Math.min(rowCount, SAMPLED_ROWS));
  let [count, largest] = [0, 0];
  for (let at = 0; at < sample.length; at++) {
    const value = numberAt(column, Math.floor((at * rowCount) / sample.length));
    if (Number.isFinite(value)) largest = Math.max(largest, Math.abs((sample[count++] = value)));
  }
  return { sample: sample.subarray(0, count), largest };
}

function chooseStyle(column: NumberColumn, rowCount: number): NumberStyle {
  const { sample, largest } = sampleOf(column, rowCount);
  // A scaled column's values are not computed for this, and a long column is not read through.
  const isSampled = column.linear || rowCount > MOST_ROWS_READ;
  const exact = exactDecimals(isSampled ? sample : column.values);
  const decimals =
    exact ?? Math.max(0, SIGNIFICANT_DIGITS - 1 - Math.floor(Math.log10(typicalScale(sample.sort()))));
  if (largest >= 1e16 || (decimals > MOST_DECIMALS && largest < 1))
    return withSigns((value) => value.toExponential(SIGNIFICANT_DIGITS).replace("+", ""));
  const digits = Math.min(decimals, MOST_DECIMALS);
  // Years, ids and Unix times read wrongly with thousands marks.
  const useGrouping = exact !== 0 && largest < 1e9;
  return withSigns(
    new Intl.NumberFormat("en-US", {
      minimumFractionDigits: digits,
      // A value that the sample missed may need more.
      maximumFractionDigits: exact !== undefined && !column.linear ? MOST_EXACT_DECIMALS : digits,
      useGrouping,
    }).format,
  );
}

export function numberStyleOf(column: NumberColumn, rowCount: number): NumberStyle {
  return remember(column, "style", () => chooseStyle(column, rowCount));
}
