import { binsFor, countInBins, finiteRange, type Range } from "../distribution";
import { remember } from "../remember";

export interface HistogramBin {
  low: number;
  high: number;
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

/** All finite values of a column. */
export function histogramOf(values: Float64Array): Histogram {
  return remember(values, "histogram", () => {
    const range = finiteRange(values);
    if (Number.isNaN(range[0])) return { domain: [0, 1], bins: [] };
    const grid = binsFor(values, range);
    const counts = countInBins(values, grid, range);
    if (grid.width === 0) {
      const [value] = range;
      const reach = Math.abs(value) / 2 || 1;
      const bin = {
        low: value - reach / 20,
        high: value + reach / 20,
        count: counts[0],
        row: values.indexOf(value),
      };
      return { domain: [value - reach, value + reach], bins: [bin] };
    }
    const edge = (at: number): number => grid.start + at * grid.width;
    const bins = counts.map((count, at) => ({ low: edge(at), high: edge(at + 1), count, row: 0 }));
    for (let row = values.length - 1; row >= 0; row--) {
      if (!Number.isFinite(values[row])) continue;
      bins[Math.min(grid.count - 1, Math.floor((values[row] - grid.start) / grid.width))].row = row;
    }
    return { domain: [edge(0), edge(grid.count)], bins: bins.filter((bin) => bin.count > 0) };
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
