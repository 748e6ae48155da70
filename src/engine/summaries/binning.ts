import { codingOf } from "../table/coding";
import { fewValuesOf } from "../table/distinct";
import { statisticsOf } from "../table/statistics";
import { binsFor, type Range } from "./distribution";
import { type LogScale, positionOn, valueOn } from "./log-scale";
import { remember } from "./remember";

export interface Interval {
  from: number;
  to: number;
  /** Set when it is the bar of one discrete value. */
  value?: number;
}

/** The bars of a histogram, and the bar that each row falls in. */
export interface Binning {
  intervals: Interval[];
  /** A position in `intervals`; −1 for a value that is missing or out of range. Made on first use. */
  binOfRow(): Int8Array;
  counts: number[];
}

const LOG_BINS = 48;
/** Discrete values that lie closer than this share of their range cannot be drawn apart. */
const CLOSEST = 1 / 64;
const WIDEST = 1 / 6;

/** A bar for each value, with gaps between them, if the values are few and repeat. */
function separateBars(values: Float64Array, [low, high]: Range, scale?: LogScale): Interval[] | undefined {
  const few = fewValuesOf(values)?.values.filter((value) => value >= low && value <= high);
  if (!few?.length) return undefined;
  if (few.length === 1) return [{ from: few[0], to: few[0], value: few[0] }];
  const places = few.map((value) => positionOn(scale, value));
  const span = places.at(-1)! - places[0];
  const step = Math.min(...places.slice(1).map((place, at) => place - places[at]));
  if (!(step >= CLOSEST * span && step < Infinity) || statisticsOf(values).count < 2 * few.length)
    return undefined;
  const half = Math.min(0.66 * step, WIDEST * span) / 2;
  return few.map((value, at) => ({
    from: valueOn(scale, places[at] - half),
    to: valueOn(scale, places[at] + half),
    value,
  }));
}

/** Writes the bin of each value from `low` to `high`, among `count` from `start` on the axis, and −1 for any other. */
export function placeEvenly(
  values: Float64Array,
  bins: Int8Array,
  low: number,
  high: number,
  start: number,
  perUnit: number,
  count: number,
  scale: LogScale | undefined,
): void {
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    bins[row] =
      value >= low && value <= high
        ? Math.min(count - 1, ((positionOn(scale, value) - start) * perUnit) | 0)
        : -1;
  }
}

function addBins(counts: Uint32Array, bins: Int8Array, length: number): void {
  for (let row = 0; row < length; row++) if (bins[row] >= 0) counts[bins[row]]++;
}

/** A heading needs only the counts, so the rows' bins are not kept. */
const BATCH_ROWS = 8192;

function binValues(values: Float64Array, range: Range, scale?: LogScale): Binning {
  const [low, high] = range;
  const separate = separateBars(values, range, scale);
  const [first, last] = range.map((end) => positionOn(scale, end));
  const logCount = Math.min(LOG_BINS, Math.max(12, Math.ceil(Math.sqrt(values.length))));
  const { start, width, count } =
    scale && low < high
      ? { start: first, width: (last - first) / logCount, count: logCount }
      : binsFor(values, range);
  const edge = (at: number): number => valueOn(scale, start + at * width);
  const intervals =
    separate ?? Array.from({ length: count }, (_, at) => ({ from: edge(at), to: edge(at + 1) }));
  const valuesOfBars = separate && codingOf(Float64Array.from(separate, ({ value }) => value!));
  const place = (some: Float64Array, bins: Int8Array): void =>
    valuesOfBars
      ? bins.set(valuesOfBars.find(some))
      : placeEvenly(some, bins, low, high, start, width === 0 ? 0 : 1 / width, count, scale);
  const counts = new Uint32Array(intervals.length);
  const batch = new Int8Array(Math.min(BATCH_ROWS, values.length));
  for (let row = 0; row < values.length; row += BATCH_ROWS) {
    const some = values.subarray(row, row + BATCH_ROWS);
    place(some, batch);
    addBins(counts, batch, some.length);
  }
  let bins: Int8Array | undefined;
  function binOfRow(): Int8Array {
    if (!bins) place(values, (bins = new Int8Array(values.length)));
    return bins;
  }
  return { intervals, binOfRow, counts: Array.from(counts) };
}

/** The values within `range`, in bins of equal width on the axis or as separate bars. */
export function binningOf(values: Float64Array, range: Range, scale?: LogScale): Binning {
  return remember(values, `binning ${range} ${scale?.origin} ${scale?.unit}`, () =>
    binValues(values, range, scale),
  );
}
