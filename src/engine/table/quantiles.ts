import { quickselect } from "d3-array";
import { scratchBuffer } from "./scratch";
import { statisticsOf } from "./statistics";

const BUCKETS = 4096;
/** Sorting so many values takes about as long as finding one rank among the buckets. */
const SORTED_VALUES_A_RANK = 512;

/** The values that are not missing, ascending. */
export function sortedValues(values: Float64Array): Float64Array {
  // A typed sort puts NaN last.
  return values.toSorted().subarray(0, statisticsOf(values).count);
}

const knownStarts = new WeakMap<Float64Array, Uint32Array>();

/** For each of some equal buckets from `min` on, how many values lie below it. */
function bucketStarts(values: Float64Array, min: number, bucketsPerUnit: number): Uint32Array {
  const starts = new Uint32Array(BUCKETS + 1);
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    if (value >= min) starts[(((value - min) * bucketsPerUnit) | 0) + 1]++;
  }
  for (let bucket = 0; bucket < BUCKETS; bucket++) starts[bucket + 1] += starts[bucket];
  return starts;
}

/** Copies the values of each bucket that has a place in `gatherAt` to there. */
function gather(
  values: Float64Array,
  min: number,
  bucketsPerUnit: number,
  gatherAt: Int32Array,
  gathered: Float64Array,
): void {
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    if (!(value >= min)) continue;
    const bucket = ((value - min) * bucketsPerUnit) | 0;
    if (gatherAt[bucket] >= 0) gathered[gatherAt[bucket]++] = value;
  }
}

/** Of finite values, with −0 before 0 as in a typed sort. */
const ascending = (a: number, b: number): number => a - b || (a === 0 ? 1 / a - 1 / b || 0 : 0);
const MOST_SELECTED = 8;

/** Moves the values that belong at these places there. One outlier can put nearly all values in one bucket. */
function settle(values: Float64Array, places: readonly number[]): void {
  if (values.length < 4 * BUCKETS || places.length > MOST_SELECTED) return void values.sort();
  let left = 0;
  for (const place of [...new Set(places)].sort((a, b) => a - b)) {
    quickselect(values, place, left, values.length - 1, (a, b) => ascending(a as number, b as number));
    left = place + 1;
  }
}

/**
 * The values at the given ranks (0 is the smallest), ignoring NaN. Long columns are not sorted: one
 * pass, which is remembered, counts values into buckets, and a second gathers those that hold a wanted rank.
 */
export function valuesAtRanks(values: Float64Array, ranks: readonly number[]): number[] {
  const { min, max } = statisticsOf(values);
  if (min === max) return ranks.map(() => min);
  const bucketsPerUnit = (BUCKETS - 1) / (max - min);
  const isShort = values.length < Math.min(4 * BUCKETS, SORTED_VALUES_A_RANK * ranks.length);
  if (isShort || !(bucketsPerUnit > 0 && bucketsPerUnit < Infinity)) {
    const sorted = sortedValues(values);
    return ranks.map((rank) => sorted[rank] ?? NaN);
  }

  if (!knownStarts.has(values)) knownStarts.set(values, bucketStarts(values, min, bucketsPerUnit));
  const starts = knownStarts.get(values)!;
  const bucketOfRank = ranks.map((rank) => starts.findIndex((start) => start > rank) - 1);
  const gatherAt = new Int32Array(BUCKETS).fill(-1);
  let gatheredCount = 0;
  for (const bucket of [...new Set(bucketOfRank)].sort((a, b) => a - b)) {
    gatherAt[bucket] = gatheredCount;
    gatheredCount += starts[bucket + 1] - starts[bucket];
  }
  const places = ranks.map((rank, at) => gatherAt[bucketOfRank[at]] + rank - starts[bucketOfRank[at]]);
  const gathered = new Float64Array(scratchBuffer(8 * gatheredCount), 0, gatheredCount);
  gather(values, min, bucketsPerUnit, gatherAt, gathered);
  settle(gathered, places);
  return places.map((place) => gathered[place]);
}

export function quantileRank(probability: number, count: number): number {
  return Math.min(count, Math.max(1, Math.ceil(probability * count))) - 1;
}

/** Spark's exact quantiles: the value at rank ceil(p·n), with no interpolation. NaN when there are none. */
export function quantilesOf(
  values: Float64Array,
  probabilities: readonly number[],
  impliedZeros = 0,
): number[] {
  const count = statisticsOf(values).count + impliedZeros;
  if (count === 0) return probabilities.map(() => NaN);
  const ranks = probabilities.map((probability) => quantileRank(probability, count));
  if (impliedZeros === 0) return valuesAtRanks(values, ranks);
  const sorted = sortedValues(values);
  const negatives = sorted.findLastIndex((value) => value < 0) + 1;
  return ranks.map((rank) => {
    if (rank < negatives) return sorted[rank];
    return rank < negatives + impliedZeros ? 0 : sorted[rank - impliedZeros];
  });
}
