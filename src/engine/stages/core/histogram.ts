import { type Binning, binningOf, type Interval } from "../../summaries/binning";
import { finiteRange, type Range } from "../../summaries/distribution";
import { remember } from "../../summaries/remember";

export interface HistogramBin extends Interval {
  count: number;
  /** The first row in it, to explain on a click. */
  row: number;
}

export interface Histogram {
  /** Never empty, even for a constant column or one with no values. */
  domain: Range;
  /** Only those that hold rows. */
  bins: HistogramBin[];
}

/** The bins of all finite values, or of those in `range`, with a bar of some width for a constant. */
export function drawnBinning(values: Float64Array, range = finiteRange(values)): Binning & { domain: Range } {
  const binning = binningOf(values, range);
  const { intervals } = binning;
  if (intervals.length === 0) return { ...binning, domain: [0, 1] };
  const [from, to] = [Math.min(range[0], intervals[0].from), Math.max(range[1], intervals.at(-1)!.to)];
  if (intervals[0].from < intervals[0].to) return { ...binning, domain: [from, to] };
  const value = intervals[0].from;
  const reach = (to - from || Math.abs(value)) / 2 || 1;
  const bar = { from: value - reach / 20, to: value + reach / 20, value };
  return { ...binning, intervals: [bar], domain: from < to ? [from, to] : [value - reach, value + reach] };
}

/** All finite values of a column. */
export function histogramOf(values: Float64Array): Histogram {
  return remember(values, "histogram", () => {
    const { intervals, counts, binOfRow, domain } = drawnBinning(values);
    const bins = intervals.map((interval, at) => ({
      ...interval,
      count: counts[at],
      row: counts[at] > 0 ? binOfRow().indexOf(at) : -1,
    }));
    return { domain, bins: bins.filter((bin) => bin.count > 0) };
  });
}

export interface Tally {
  count: number;
  /** The first row that was counted, or −1. */
  row: number;
}

/** How many rows hold each whole number below `size`. */
export function tallyIndices(values: Float64Array, size: number): Tally[] {
  const tallies = Array.from({ length: size }, () => ({ count: 0, row: -1 }));
  for (let row = 0; row < values.length; row++) {
    const index = Math.trunc(values[row]);
    if (index >= 0 && index < size && tallies[index].count++ === 0) tallies[index].row = row;
  }
  return tallies;
}
