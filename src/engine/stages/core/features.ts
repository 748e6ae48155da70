import { UserError } from "../../problems";
import type { Column, NumberColumn, VectorColumn } from "../../table/column";
import { assertFits } from "../../table/limits";
import { numberAt } from "../../table/linear";
import { quantilesOf } from "../../table/quantiles";
import { slotStatistics, type Statistics, statisticsOf } from "../../table/statistics";
import { getColumn, type Table } from "../../table/table";
import { entriesBySlot, forEachEntry, slotName, slotValue, slotValues } from "../../table/vector";
import { countOf, quoted } from "../../wording";
import { inBatches, partOf } from "../../batches";
import { assertNoneMissing } from "./invalid";
import type { StageContext } from "./stage";
import { FIT_AGAIN } from "./pinned";

/** Number columns, or the slots of one vector, seen alike. */
export interface Features {
  readonly count: number;
  /** Set when the features are a vector's slots. */
  readonly vector?: VectorColumn;
  name(feature: number): string;
  at(feature: number, row: number): number;
  values(feature: number): Float64Array;
  statistics(feature: number): Statistics;
  /** By Spark's exact rule. */
  quantiles(feature: number, probabilities: readonly number[]): number[];
}

export function columnFeatures(columns: readonly NumberColumn[]): Features {
  return {
    count: columns.length,
    name: (feature) => columns[feature].name,
    at: (feature, row) => numberAt(columns[feature], row),
    values: (feature) => columns[feature].values,
    statistics: (feature) => statisticsOf(columns[feature].values),
    quantiles: (feature, probabilities) => quantilesOf(columns[feature].values, probabilities),
  };
}

function vectorFeatures(vector: VectorColumn, rowCount: number): Features {
  const { storage } = vector;
  let entriesOf: ((slot: number) => Float64Array) | undefined;
  return {
    count: vector.size,
    vector,
    name: (slot) => slotName(vector, slot),
    at: (slot, row) => slotValue(vector, row, slot),
    values: (slot) => slotValues(vector, slot, rowCount),
    statistics: (slot) => slotStatistics(vector, rowCount)[slot],
    quantiles(slot, probabilities) {
      if (storage.layout === "dense") return quantilesOf(slotValues(vector, slot, rowCount), probabilities);
      const entries = (entriesOf ??= entriesBySlot(storage, vector.size))(slot);
      if (entries.length === 0) return probabilities.map(() => 0);
      return quantilesOf(entries, probabilities, rowCount - entries.length);
    },
  };
}

/** `names` are number columns, or a single vector. */
export function featuresOf(table: Table, names: readonly string[]): Features {
  const first = getColumn(table, names[0]);
  if (first.type === "vector") return vectorFeatures(first, table.rowCount);
  return columnFeatures(names.map((name) => getColumn(table, name, "number")));
}

export function eachFeature<T>(features: Features, read: (feature: number) => T): T[] {
  const results: T[] = [];
  for (let feature = 0; feature < features.count; feature++) results.push(read(feature));
  return results;
}

/** Stops where there is nothing to learn from. */
export function assertFittable(table: Table, features: Features): void {
  if (features.vector) assertNoneMissing(table, features.vector);
  for (let feature = 0; feature < features.count; feature++) {
    if (features.statistics(feature).count > 0) continue;
    throw new UserError(`${quoted(features.name(feature))} has no values to learn from. Leave it out.`);
  }
}

/** Pinned values may have been typed for other columns. */
export function assertOnePerFeature(name: string, list: readonly unknown[] | undefined, count: number): void {
  if (list?.length === count) return;
  const given = countOf(list?.length ?? 0, "value");
  throw new UserError(
    `The fitted ${name} has ${given} for ${countOf(count, "feature")}. Give one for each, or fit again.`,
    [FIT_AGAIN],
  );
}

/** Sparse vectors wider than this, such as hashed text, are never made dense. */
const WIDEST_MADE_DENSE = 2 ** 16;

/** Says so when a sparse vector must become dense, and stops if that is too large. */
export function allowDense(
  vector: VectorColumn,
  rowCount: number,
  wayOut: string,
  context: StageContext,
): void {
  const { storage, size, name } = vector;
  if (storage.layout === "dense") return;
  if (size > WIDEST_MADE_DENSE) {
    throw new UserError(
      `${quoted(name)} is sparse with ${countOf(size, "slot")}, and this would fill in every zero: too large to make dense. ${wayOut}`,
    );
  }
  assertFits(size * rowCount, `${quoted(name)} made dense`, wayOut);
  if (storage.values.length * 2 > size * rowCount) return;
  const [before, after] = [
    countOf(storage.values.length, "stored number"),
    countOf(size * rowCount, "number"),
  ];
  context.notice({
    level: "hint",
    message: `Zeros do not stay zero, so sparse ${quoted(name)} becomes dense: ${before} become ${after}. ${wayOut}`,
    fixes: [
      { label: "Use MaxAbsScaler", replaceWith: { stage: "MaxAbsScaler", params: { inputCol: name } } },
    ],
  });
}

function mapDenseRows(
  from: Float64Array,
  to: Float64Array,
  start: number,
  end: number,
  size: number,
  map: (slot: number, value: number) => number,
): void {
  for (let at = start; at < end;) for (let slot = 0; slot < size; slot++, at++) to[at] = map(slot, from[at]);
}

/** Maps every slot of every row. Sparse stays sparse when each slot's zero stays zero, which `keepsZeros` saves checking. */
export async function mapVector(
  vector: VectorColumn,
  name: string,
  rowCount: number,
  map: (slot: number, value: number) => number,
  context: StageContext,
  keepsZeros = false,
): Promise<VectorColumn> {
  const { storage, size, nameOfSlot, missing } = vector;
  const common = { type: "vector", name, size, nameOfSlot, missing } as const;
  const ofZero = new Float64Array(storage.layout === "sparse" && !keepsZeros ? size : 0);
  for (let slot = 0; slot < ofZero.length; slot++) ofZero[slot] = map(slot, 0);
  const stored = storage.values;
  if (storage.layout === "sparse" && ofZero.every((value) => value === 0)) {
    const values = new Float64Array(stored.length);
    await inBatches(stored.length, stored.length, context.task, (start, end) => {
      for (let at = start; at < end; at++) values[at] = map(storage.indices[at], stored[at]);
    });
    return { ...common, storage: { ...storage, values } };
  }
  allowDense(vector, rowCount, "MaxAbsScaler, or scaling without centring, keeps zeros.", context);
  const values = new Float64Array(rowCount * size);
  await inBatches(rowCount, values.length, context.task, (start, end) => {
    if (storage.layout === "dense") return mapDenseRows(stored, values, start * size, end * size, size, map);
    for (let row = start; row < end; row++) {
      values.set(ofZero, row * size);
      forEachEntry(vector, row, (slot, value) => (values[row * size + slot] = map(slot, value)));
    }
  });
  return { ...common, storage: { layout: "dense", values } };
}

/** One new column for each output name: number columns for number features, one vector for a vector. */
export async function mapFeatures(
  table: Table,
  features: Features,
  outputs: readonly string[],
  map: (feature: number, value: number) => number,
  context: StageContext,
): Promise<Column[]> {
  if (features.vector) {
    assertNoneMissing(table, features.vector);
    return [await mapVector(features.vector, outputs[0], table.rowCount, map, context)];
  }
  const columns: Column[] = [];
  for (const [feature, name] of outputs.entries()) {
    const [given, values] = [features.values(feature), new Float64Array(table.rowCount)];
    await inBatches(
      values.length,
      8 * values.length,
      partOf(context.task, feature, outputs.length),
      (start, end) => {
        for (let row = start; row < end; row++) values[row] = map(feature, given[row]);
      },
    );
    columns.push({ type: "number", name, values });
  }
  return columns;
}
