import { type Column, isMissing } from "../../table/column";
import type { RowRuns } from "../../table/coding";
import { firstEqualRows, keysOf } from "../../table/row-groups";
import type { Task } from "../../task";

interface Moments {
  count: number;
  sum: number;
  variance: number;
  min: number;
  max: number;
}

/** Rounds as Spark's SQL aggregates do, which is not as its scalers do. The two differ at large offsets. */
function momentsOf(values: Float64Array, start: number, end: number): Moments {
  let count = 0,
    sum = 0,
    mean = 0,
    squares = 0,
    min = NaN,
    max = NaN;
  for (let at = start; at < end; at++) {
    const value = values[at];
    if (Number.isNaN(value)) continue;
    const distance = value - mean;
    const step = distance / ++count;
    mean += step;
    squares += distance * (distance - step);
    sum += value;
    if (!(value >= min)) min = value;
    if (!(value <= max)) max = value;
  }
  return { count, sum, variance: count > 1 ? squares / (count - 1) : NaN, min, max };
}

function medianOf({ count }: Moments, members: () => Float64Array): number {
  const sorted = members().toSorted();
  const [low, high] = [sorted[(count - 1) >> 1], sorted[count >> 1]];
  return count === 0 ? NaN : low === high ? low : low / 2 + high / 2;
}

export const SUMMARIES = {
  sum: ({ sum, count }) => (count > 0 ? sum : NaN),
  mean: ({ sum, count }) => sum / count,
  deviation: ({ variance }) => Math.sqrt(variance),
  variance: ({ variance }) => variance,
  median: medianOf,
  min: ({ min }) => min,
  max: ({ max }) => max,
} satisfies Record<string, (moments: Moments, members: () => Float64Array) => number>;

export type Summary = keyof typeof SUMMARIES;

/** For each summary, its value in every group. Missing values are left out. */
export function summarize(
  values: Float64Array,
  { rows, starts }: RowRuns,
  summaries: readonly Summary[],
): Float64Array[] {
  const ordered = new Float64Array(rows.length);
  for (let at = 0; at < rows.length; at++) ordered[at] = values[rows[at]];
  const results = summaries.map(() => new Float64Array(starts.length - 1));
  for (let group = 0; group < starts.length - 1; group++) {
    const members = (): Float64Array => ordered.subarray(starts[group], starts[group + 1]);
    const moments = momentsOf(ordered, starts[group], starts[group + 1]);
    summaries.forEach((summary, at) => (results[at][group] = SUMMARIES[summary](moments, members)));
  }
  return results;
}

/** How many distinct values each group has. A missing value is not counted. */
export async function distinctCounts(
  column: Column,
  { rows, starts }: RowRuns,
  task: Task,
): Promise<Float64Array> {
  const firsts = await firstEqualRows([keysOf(column, rows.length)], rows.length, task);
  const lastSeenIn = new Int32Array(rows.length).fill(-1);
  return new Float64Array(starts.length - 1).map((_, group) => {
    let count = 0;
    for (let at = starts[group]; at < starts[group + 1]; at++) {
      const first = firsts[rows[at]];
      if (lastSeenIn[first] !== group && !isMissing(column, first)) count++;
      lastSeenIn[first] = group;
    }
    return count;
  });
}
