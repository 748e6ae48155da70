import type { Rows } from "../../models/rows";
import { type RawParams, UserError } from "../../problems";
import type { Column, NumberColumn, VectorColumn } from "../../table/column";
import { assertFits } from "../../table/limits";
import { roleOf, targetOf } from "../../table/roles";
import { rowsWhere, takeColumnRows } from "../../table/rows";
import type { Field } from "../../table/schema";
import { findColumn, freeName, type Table } from "../../table/table";
import { countOf, quoted } from "../../wording";
import { namedRows } from "../core/invalid";
import { type Param, param } from "../core/params";
import { FIT_AGAIN } from "../core/pinned";
import type { LabelNeed, StageContext, StageRun, ValueAddress } from "../core/stage";
import { newestVector } from "../core/suggestions";
import { assertFinite, inputVector } from "../core/vector-input";
import {
  indexerOf,
  isInside,
  type LabelColumn,
  labelValues,
  likelyLabel,
  needsIndexer,
  type Predicted,
} from "./labels";

export interface ModelParams {
  featuresCol: string;
  predictionCol: string;
}

export interface SupervisedParams extends ModelParams {
  labelCol: string;
}

export const featuresCol = param.column({
  label: "Features",
  help: "The vector to predict from.",
  accepts: ["vector"],
  default: "features",
});

export const predictionCol = param.name({
  label: "New column",
  help: "The column of predictions to add.",
  default: "prediction",
  advanced: true,
});

export const probabilityCol = param.name({
  label: "Probabilities",
  help: "The vector to add, with the probability of each class.",
  default: "probability",
  advanced: true,
});

export function labelParam(predicted: Predicted): Param<string> {
  const what =
    predicted === "classes" ? "The class to predict. Text must be indexed first." : "The number to predict.";
  return param.column({
    label: "Target",
    help: `${what} Rows without one are predicted, but not learned from.`,
    accepts: predicted === "classes" ? ["number", "boolean", "text"] : ["number", "boolean"],
    default: "label",
    fitOnly: true,
  });
}

/** The columns that a model adds: any vectors, and then the prediction, in Spark's order. */
export function modelOutputs(params: ModelParams, ...vectors: (string | undefined)[]): Field[] {
  const madeFrom = [params.featuresCol];
  return [
    ...vectors.flatMap((name): Field[] => (name === undefined ? [] : [{ name, type: "vector", madeFrom }])),
    { name: params.predictionCol, type: "number", madeFrom },
  ];
}

export function predictionColumn({ predictionCol: name }: ModelParams, values: Float64Array): NumberColumn {
  return { type: "number", name, values, isPrediction: true };
}

/** A vector with a slot for each class. */
export function classVector(name: string, classes: readonly number[], values: Float64Array): VectorColumn {
  const nameOfSlot = (slot: number): string => `${name} of ${classes[slot]}`;
  return {
    type: "vector",
    name,
    size: classes.length,
    nameOfSlot,
    storage: { layout: "dense", values },
    isPrediction: true,
  };
}

export function assertClassesFit(table: Table, classCount: number): void {
  assertFits(table.rowCount * classCount, "The probabilities", "Use fewer rows or classes.");
}

/** The features of every row. `size` is how many the model was fitted on. */
export function featureRows(table: Table, params: ModelParams, size?: number): Rows {
  const vector = inputVector(table, params.featuresCol);
  if (size !== undefined && vector.size !== size) {
    throw new UserError(
      `The model was fitted on ${countOf(size, "feature")}, but ${quoted(vector.name)} has ${vector.size}. Use the same features, or fit again.`,
      [FIT_AGAIN],
    );
  }
  assertFinite(table, vector);
  return { count: table.rowCount, size: vector.size, storage: vector.storage };
}

export interface LabelledRows {
  rows: Rows;
  labels: Float64Array;
  /** Their positions among the training rows. */
  kept: Uint32Array;
}

export function labelledRows(
  training: Table,
  params: ModelParams,
  label: LabelColumn,
  context: StageContext,
): LabelledRows {
  const [rows, values] = [featureRows(training, params), labelValues(label)];
  const infinite = rowsWhere(rows.count, (row) => Math.abs(values[row]) === Infinity);
  if (infinite.length > 0)
    throw new UserError(
      `${quoted(label.name)} is infinite in ${namedRows(training, infinite)}. Clip it, or filter these rows out.`,
    );
  const kept = rowsWhere(rows.count, (row) => !Number.isNaN(values[row]));
  if (kept.length === rows.count) return { rows, labels: values, kept };
  if (kept.length === 0)
    throw new UserError(
      `No training row has a value in ${quoted(label.name)}, so there is nothing to learn. Choose another target.`,
    );
  const left = rowsWhere(rows.count, (row) => Number.isNaN(values[row]));
  context.notice({
    level: "info",
    message: `${countOf(left.length, "training row has", "training rows have")} no ${quoted(label.name)} (${namedRows(training, left)}). Such rows are predicted, but not learned from.`,
  });
  const { storage } = takeColumnRows(inputVector(training, params.featuresCol), kept) as VectorColumn;
  return {
    rows: { ...rows, count: kept.length, storage },
    labels: Float64Array.from(kept, (row) => values[row]),
    kept,
  };
}

/** Where the label is not the table's target, nothing else keeps it out of the features. */
export function checkLabel(table: Table, params: SupervisedParams, context: StageContext): void {
  const [label, target] = [findColumn(table, params.labelCol), targetOf(table)];
  if (!label || roleOf(table, label) === "target") return;
  if (isInside(table, inputVector(table, params.featuresCol))(label)) {
    context.notice({
      level: "warning",
      message: `${quoted(label.name)} is also inside ${quoted(params.featuresCol)}, which gives the model its answer (data leakage). Take it out of the VectorAssembler.`,
    });
  } else if (target) {
    context.notice({
      level: "info",
      message: `This model predicts ${quoted(label.name)}, not the table's target ${quoted(target.name)}.`,
    });
  }
}

/** The columns of a dropped model. Names are given only where the defaults are taken. */
export function suggestColumns(table: Table, vector: VectorColumn, hasProbability = false): RawParams {
  const unlessFree = (name: string): string | undefined =>
    findColumn(table, name) ? freeName(table, name) : undefined;
  return {
    featuresCol: vector.name,
    predictionCol: unlessFree("prediction"),
    probabilityCol: hasProbability ? unlessFree("probability") : undefined,
  };
}

export function suggestSupervised(
  table: Table,
  predicted: Predicted,
  settings: (vector: VectorColumn, label: Column) => RawParams,
): RawParams | undefined {
  const vector = newestVector(table);
  const label = vector && likelyLabel(table, predicted, vector);
  if (!vector || !label || (predicted === "classes" && needsIndexer(label))) return undefined;
  return {
    ...suggestColumns(table, vector, predicted === "classes"),
    labelCol: label.name,
    ...settings(vector, label),
  };
}

export function labelNeed(table: Table, predicted: Predicted): LabelNeed | undefined {
  const label = likelyLabel(table, predicted, newestVector(table));
  const isIndexed = label && predicted === "classes" && needsIndexer(label);
  return label && { column: label.name, feeder: isIndexed ? indexerOf(table, label) : undefined };
}

/** The first test row, where a prediction means most. */
export function firstPrediction({ output, params }: StageRun<ModelParams, unknown>): ValueAddress {
  return { column: params.predictionCol, row: Math.max(0, output.isTest?.indexOf(1) ?? 0), slot: 0 };
}
