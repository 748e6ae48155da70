import { UserError } from "../problems";
import { type Feature, widthOf } from "../result/final-features";
import { forEachEntry } from "../table/vector";

/** The numbers that a model is given, row after row. */
export interface Design {
  width: number;
  training: Float64Array;
  heldOut: Float64Array;
  /** How many features there were, which may be more than `width`. */
  featureCount: number;
  /** Some values were missing, and have their feature's median. */
  isFilled: boolean;
}

export const MOST_FEATURES = 500;

function forEachValue(
  features: readonly Feature[],
  row: number,
  visit: (slot: number, value: number) => void,
): void {
  let start = 0;
  for (const column of features) {
    if (column.type === "number") visit(start, column.values[row]);
    else if (column.type === "boolean") visit(start, column.values[row] < 0 ? NaN : column.values[row]);
    else forEachEntry(column, row, (slot, value) => visit(start + slot, value));
    start += widthOf(column);
  }
}

/** The place of each of the slots that are most often not 0. */
function commonestSlots(features: readonly Feature[], rows: Uint32Array): Map<number, number> {
  const counts = new Map<number, number>();
  for (const row of rows)
    forEachValue(features, row, (slot, value) => value && counts.set(slot, (counts.get(slot) ?? 0) + 1));
  const commonest = [...counts].sort((a, b) => b[1] - a[1] || a[0] - b[0]).slice(0, MOST_FEATURES);
  return new Map(commonest.map(([slot], place) => [slot, place]));
}

/** 0 for a feature that has no values. */
function medianOf(values: Float64Array, slot: number, width: number): number {
  const column = new Float64Array(values.length / width).map((_, row) => values[row * width + slot]);
  const sorted = column.filter(Number.isFinite).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2 || 0;
}

/** A model needs a number everywhere, so a missing or infinite value gets the median of the training rows. */
export function designOf(
  features: readonly Feature[],
  trainingRows: Uint32Array,
  heldOutRows: Uint32Array,
): Design {
  const featureCount = features.reduce((sum, column) => sum + widthOf(column), 0);
  const places = featureCount > MOST_FEATURES ? commonestSlots(features, trainingRows) : undefined;
  const width = places?.size ?? featureCount;
  if (width === 0) throw new UserError("No feature is in numbers.");
  const [training, heldOut] = [trainingRows, heldOutRows].map((rows) => {
    const values = new Float64Array(rows.length * width);
    let offset = 0;
    const put = (slot: number, value: number): void => {
      const place = places ? places.get(slot) : slot;
      if (place !== undefined) values[offset + place] = value;
    };
    for (const row of rows) {
      forEachValue(features, row, put);
      offset += width;
    }
    return values;
  });
  const medians = new Map<number, number>();
  for (const values of [training, heldOut])
    for (let at = 0; at < values.length; at++) {
      if (Number.isFinite(values[at])) continue;
      const slot = at % width;
      if (!medians.has(slot)) medians.set(slot, medianOf(training, slot, width));
      values[at] = medians.get(slot)!;
    }
  return { width, training, heldOut, featureCount, isFilled: medians.size > 0 };
}

/** The features that have more than one value in the training rows. */
export function varyingCount({ training, width }: Design): number {
  const varies = (first: number, slot: number): boolean => {
    for (let at = slot; at < training.length; at += width) if (training[at] !== first) return true;
    return false;
  };
  return training.subarray(0, width).filter(varies).length;
}
