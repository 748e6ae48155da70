import { inBlocks } from "../batches";
import type { Column, VectorColumn } from "./column";
import { assertWidth } from "./limits";
import { entriesBySlot, slotValues } from "./vector";

export interface Statistics {
  /** Values that are not missing. */
  readonly count: number;
  readonly missing: number;
  readonly min: number;
  readonly max: number;
  readonly mean: number;
  /** Sample deviation (n − 1); 0 for a single value. */
  readonly std: number;
}

type Running = Record<"nonZero" | "zeros" | "mean" | "squares" | "min" | "max", number>;

function update(running: Running, values: Float64Array, start: number, end: number): void {
  let { nonZero, zeros, mean, squares, min, max } = running;
  for (let at = start; at < end; at++) {
    const value = values[at];
    if (value === 0) zeros++;
    else if (!Number.isNaN(value)) {
      if (value < min) min = value;
      if (value > max) max = value;
      const step = value - mean;
      mean += step / ++nonZero;
      squares += (value - mean) * step;
    }
  }
  Object.assign(running, { nonZero, zeros, mean, squares, min, max });
}

/**
 * One pass with Welford's running update, which loses nothing to a large offset and gives a constant column
 * a deviation of exactly 0. Zeros are merged in at the end as a group, so sparse and dense storage agree to
 * the last bit, and so does Spark on one partition.
 * Welford (1962), "Note on a Method for Calculating Corrected Sums of Squares and Products".
 */
function measure(values: Float64Array, impliedZeros: number): Statistics {
  const running = { nonZero: 0, zeros: impliedZeros, mean: 0, squares: 0, min: Infinity, max: -Infinity };
  inBlocks(values.length, (start, end) => update(running, values, start, end));
  const { nonZero, zeros, mean, squares } = running;
  const [min, max] =
    zeros > 0 ? [Math.min(running.min, 0), Math.max(running.max, 0)] : [running.min, running.max];
  const count = nonZero + zeros;
  const missing = values.length + impliedZeros - count;
  if (count === 0) return { count, missing, min: NaN, max: NaN, mean: NaN, std: NaN };
  const variance = count > 1 ? (squares + (mean * mean * nonZero * zeros) / count) / (count - 1) : 0;
  return { count, missing, min, max, mean: mean * (nonZero / count), std: Math.sqrt(variance) };
}

function measureAtAnyScale(values: Float64Array, impliedZeros: number): Statistics {
  const plain = measure(values, impliedZeros);
  const largest = Math.max(Math.abs(plain.min), Math.abs(plain.max));
  const squaresLeaveRange = (largest > 1e140 && largest < Infinity) || (largest < 1e-140 && largest > 0);
  if (!squaresLeaveRange) return plain;
  // Dividing by a power of two changes no digit.
  const unit = 2 ** Math.min(1023, Math.floor(Math.log2(largest)));
  const scaled = measure(
    values.map((value) => value / unit),
    impliedZeros,
  );
  return { ...plain, mean: scaled.mean * unit, std: scaled.std * unit };
}

const knownStatistics = new WeakMap<Float64Array, Statistics>();

/** Remembered for as long as the array lives. */
export function statisticsOf(values: Float64Array): Statistics {
  let statistics = knownStatistics.get(values);
  if (!statistics) knownStatistics.set(values, (statistics = measureAtAnyScale(values, 0)));
  return statistics;
}

const knownSlotStatistics = new WeakMap<object, Statistics[]>();

/** The statistics of every slot, counting the zeros that sparse rows leave out. */
export function slotStatistics(column: VectorColumn, rowCount: number): readonly Statistics[] {
  const { storage, size } = column;
  let statistics = knownSlotStatistics.get(storage);
  if (statistics) return statistics;
  assertWidth(column);
  if (storage.layout === "dense") {
    statistics = Array.from({ length: size }, (_, slot) => statisticsOf(slotValues(column, slot, rowCount)));
  } else {
    const entriesOf = entriesBySlot(storage, size);
    const presentRows = rowCount - missingCount(column);
    const allZero = measure(new Float64Array(0), presentRows);
    statistics = Array.from({ length: size }, (_, slot) => {
      const entries = entriesOf(slot);
      return entries.length === 0 ? allZero : measureAtAnyScale(entries, presentRows - entries.length);
    });
  }
  knownSlotStatistics.set(storage, statistics);
  return statistics;
}

const knownGaps = new WeakMap<object, number>();

function occurrences(values: Int32Array | Int8Array | Uint8Array | undefined, mark: number): number {
  if (!values) return 0;
  let count = knownGaps.get(values);
  if (count !== undefined) return count;
  count = 0;
  if (values.includes(mark)) for (let at = 0; at < values.length; at++) if (values[at] === mark) count++;
  knownGaps.set(values, count);
  return count;
}

/** Counted apart from the other statistics, which cost far more and can wait until rows are on screen. */
function gapsIn(values: Float64Array): number {
  let gaps = knownGaps.get(values) ?? knownStatistics.get(values)?.missing;
  if (gaps !== undefined) return gaps;
  gaps = 0;
  if (values.includes(NaN)) for (let at = 0; at < values.length; at++) if (Number.isNaN(values[at])) gaps++;
  knownGaps.set(values, gaps);
  return gaps;
}

export function missingCount(column: Column): number {
  switch (column.type) {
    case "number":
      return column.linear ? missingCount(column.linear.source) : gapsIn(column.values);
    case "date":
      return gapsIn(column.values);
    case "text":
      return occurrences(column.codes, -1);
    case "boolean":
      return occurrences(column.values, -1);
    case "tokens":
    case "vector":
      return occurrences(column.missing, 1);
  }
}
