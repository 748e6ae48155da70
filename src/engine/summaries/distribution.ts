import { areWhole } from "../table/distinct";
import { pick } from "../table/pick";
import { quantilesOf } from "../table/quantiles";
import { rowsWhere } from "../table/rows";
import { statisticsOf } from "../table/statistics";
import { identityOf, remember } from "./remember";

export type Range = [low: number, high: number];

/** NaN at both ends when there is no finite value. */
export function finiteRange(values: Float64Array): Range {
  const { min, max } = statisticsOf(values);
  if (min !== -Infinity && max !== Infinity) return [min, max];
  return remember(values, "finite", () => finiteRange(values.filter(Number.isFinite)));
}

export interface Box {
  quartiles: [number, number, number];
  /** The furthest values within 1.5 × the interquartile range of the box. */
  whiskers: Range;
  /** Enough of the values beyond the whiskers to draw them all, the furthest included. */
  outliers: number[];
  outlierCount: number;
}

export function quartilesOf(values: Float64Array): Box["quartiles"] {
  return remember(values, "quartiles", () => quantilesOf(values, [0.25, 0.5, 0.75]) as Box["quartiles"]);
}

const OUTLIER_PLACES = 150;

/** The box plot of Tukey (1977), "Exploratory Data Analysis". */
export function boxOf(values: Float64Array): Box {
  return remember(values, "box", () => {
    const [lower, median, upper] = quartilesOf(values);
    const reach = 1.5 * (upper - lower) || 0;
    const [min, max] = finiteRange(values);
    const places = new Map<number, number>();
    let low = lower;
    let high = upper;
    let outlierCount = 0;
    for (let row = 0; row < values.length; row++) {
      const value = values[row];
      if (value < lower - reach || value > upper + reach) {
        outlierCount++;
        const place =
          value === max
            ? -1
            : value === min
              ? -2
              : Math.floor(((value - min) / (max - min)) * OUTLIER_PLACES);
        if (Number.isFinite(value)) places.set(place, value);
      } else if (value < low) low = value;
      else if (value > high) high = value;
    }
    return {
      quartiles: [lower, median, upper],
      whiskers: [low, high],
      outliers: [...places.values()],
      outlierCount,
    };
  });
}

/** The range to draw: all finite values, or with `pastOutliers` those between the whiskers. */
export function drawnRange(values: Float64Array, pastOutliers: boolean): Range {
  const [low, high] = pastOutliers ? boxOf(values).whiskers : [NaN, NaN];
  return low < high && Number.isFinite(high - low) ? [low, high] : finiteRange(values);
}

export function countOutside(values: Float64Array, [low, high]: Range): number {
  const { min, max } = statisticsOf(values);
  if (!(min < low || max > high)) return 0;
  let count = 0;
  for (let row = 0; row < values.length; row++) if (values[row] < low || values[row] > high) count++;
  return count;
}

/** Equal bins from `start`, each `width` wide. A constant column has one bin of no width. */
export interface Bins {
  start: number;
  width: number;
  count: number;
}

export function binsFor(values: Float64Array, [low, high]: Range): Bins {
  if (!(low < high)) return { start: low, width: 0, count: Number.isNaN(low) ? 0 : 1 };
  const count = Math.min(48, Math.max(12, Math.ceil(1.5 * Math.sqrt(values.length))));
  const isWhole = high - low < 1e6 && remember(values, "whole", () => areWhole(values));
  if (!isWhole) return { start: low, width: high / count - low / count, count };
  // Bins a whole number wide, or some would hold more whole numbers than their neighbours and the bars would alternate in height.
  const width = Math.ceil((high - low + 1) / count);
  return { start: low - 0.5, width, count: Math.ceil((high - low + 1) / width) };
}

/** The training values and the test values. Without a split, all are training values. */
export function splitValues(
  values: Float64Array,
  isTest: Uint8Array | undefined,
): { training: Float64Array; test?: Float64Array } {
  if (!isTest) return { training: values };
  return remember(values, `split ${identityOf(isTest)}`, () => ({
    training: pick(values, rowsFlagged(isTest, 0)),
    test: pick(values, rowsFlagged(isTest, 1)),
  }));
}

/** The training rows, or the test rows. */
export function rowsFlagged(isTest: Uint8Array, flag: 0 | 1): Uint32Array {
  return remember(isTest, `rows ${flag}`, () => rowsWhere(isTest.length, (row) => isTest[row] === flag));
}
