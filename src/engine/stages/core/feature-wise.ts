import type { RawParams } from "../../problems";
import type { Column } from "../../table/column";
import { isQuantity } from "../../table/kinds";
import { rowLabel } from "../../table/labels";
import { latestVersions } from "../../table/lineage";
import type { Field, Schema } from "../../table/schema";
import { findColumn, type Table } from "../../table/table";
import { type BothForms, bothForms, columnPairs, pairFields, suggestSingle } from "./column-forms";
import { type Features, featuresOf } from "./features";
import { type Param, param } from "./params";
import type { StageRun, ValueAddress } from "./stage";
import { measurementColumns, newestColumn, newestVector } from "./suggestions";

export const RESTORED_SUFFIX = "_Restored";

/** The columns of a stage that takes one vector, as in Spark, or plain number columns. */
export interface FeatureWise extends BothForms {
  suffix: string;
}

export function featureWiseParams(suffix: string): { [Name in keyof FeatureWise]: Param<FeatureWise[Name]> } {
  return {
    ...bothForms(["vector", "number"], ["number"]),
    suffix: param.name({
      label: "New columns end in",
      help: "Added to each input's name where no output is named.",
      default: suffix,
      shownWhen: { param: "inputCols" },
    }),
  };
}

export function featureWiseOutputs(params: FeatureWise, input: Schema): Field[] {
  return pairFields(columnPairs(params, params.suffix), input);
}

export function inputFeatures(table: Table, params: FeatureWise): Features {
  return featuresOf(
    table,
    columnPairs(params, params.suffix).map((pair) => pair.input),
  );
}

export function outputNames(params: FeatureWise): string[] {
  return columnPairs(params, params.suffix).map((pair) => pair.output);
}

/** Which of the stage's features an output value belongs to. */
export function featureAt(params: FeatureWise, value: ValueAddress): number {
  return outputNames(params).indexOf(value.column) + value.slot;
}

/** The newest vector if it is newer than every number column, otherwise the measurements. */
export function suggestFeatureWise(table: Table, suffix: string): RawParams | undefined {
  const measurements = measurementColumns(table);
  const newest = newestColumn(table, "vector", "number");
  const vector = newestVector(table);
  if (vector && (newest === vector || measurements.length === 0))
    return suggestSingle(table, vector, vector.name + suffix);
  // Indices that are encoded already are no numbers to work on, so the vectors need assembling.
  if (newest?.type === "vector" && !measurements.some(isQuantity)) return undefined;
  const isRestored = ({ name, sources = [] }: Column): boolean =>
    name.endsWith(RESTORED_SUFFIX) && sources.length > 0;
  // A second scaler is nearly always a rival to the first, not a second pass over its output.
  const unscaled = measurements.filter((column) => !column.linear && !isRestored(column));
  const inputCols = latestVersions(unscaled.length > 0 ? unscaled : measurements).map(
    (column) => column.name,
  );
  if (inputCols.length === 0) return undefined;
  return { inputCols, suffix: freeSuffix(table, inputCols, suffix) };
}

/** Another ending if the usual one would repeat a column's name; nothing if it is free. */
export function freeSuffix(table: Table, inputs: readonly string[], usual: string): string | undefined {
  const isTaken = (ending: string): boolean => inputs.some((name) => findColumn(table, name + ending));
  let free = usual;
  for (let attempt = 2; isTaken(free); attempt++) free = `${usual}${attempt}`;
  return free === usual ? undefined : free;
}

/** The training row that holds a fitted value, by name: "GAMMA", "row 4". */
export function rowHolding(
  run: StageRun<FeatureWise, unknown>,
  feature: number,
  holds: (value: number) => boolean,
): string {
  const { input } = run;
  const row = inputFeatures(input, run.params)
    .values(feature)
    .findIndex((value, at) => !input.isTest?.[at] && holds(value));
  return row < 0 ? "no row" : rowLabel(input, row);
}
