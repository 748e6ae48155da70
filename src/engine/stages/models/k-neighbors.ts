import * as z from "zod/mini";
import type { Neighbours } from "../../models/neighbours";
import type { Rows } from "../../models/rows";
import { UserError } from "../../problems";
import type { NumberColumn } from "../../table/column";
import { assertFits } from "../../table/limits";
import { getColumn, rowNumber, type Table } from "../../table/table";
import { countOf, formatNumber, listOf } from "../../wording";
import { param, type ValuesOf } from "../core/params";
import { unusablePin } from "../core/pinned";
import type { StageContext, StageRun } from "../core/stage";
import { hintAtDistances } from "./distances";
import type { LabelColumn } from "./labels";
import { checkLabel, featureRows, labelledRows, predictionColumn, type SupervisedParams } from "./model";

/** The model is its training rows, and a pinned one is saved in the notebook. */
const MOST_KEPT_VALUES = 5_000_000;
const USUAL_K = 5;

export const NEIGHBOURS_NOTE =
  "A training row is its own nearest neighbour, so the training score is optimistic.";

export const kParam = param.number({
  label: "Neighbours",
  help: "How many of the nearest training rows decide a prediction.",
  default: USUAL_K,
  integer: true,
  min: 1,
  slider: { min: 1, max: 25, step: 1 },
  transformOnly: true,
});

const numbers = z.array(z.number());

export const keptRowsParams = {
  rows: param.json({
    label: "Training rows",
    help: "Their features, row after row. With offsets and indices they are compressed sparse rows.",
    schema: z.object({
      size: z.int(),
      values: numbers,
      offsets: z.optional(numbers),
      indices: z.optional(numbers),
    }),
    expects: "an object with size and values",
  }),
  labels: param.json({
    label: "Targets",
    help: "One for each training row.",
    schema: numbers,
    expects: "a list of numbers",
  }),
  rowNumbers: param.json({
    label: "Row numbers",
    help: "Where each training row was in the table.",
    schema: numbers,
    expects: "a list of numbers",
  }),
};

export type KeptRows = ValuesOf<typeof keptRowsParams>;
export type NeighboursParams = SupervisedParams & { k: number };

export function suggestedK({ isTest }: Table, rowCount: number): { k: number } {
  return { k: Math.max(1, Math.min(USUAL_K, Math.floor(rowCount / (isTest ? 4 : 2)))) };
}

export function keptRowsOf(
  training: Table,
  params: NeighboursParams,
  label: LabelColumn,
  context: StageContext,
): KeptRows {
  const { rows, labels, kept } = labelledRows(training, params, label, context);
  const { size, storage } = rows;
  if (storage.values.length > MOST_KEPT_VALUES) {
    throw new UserError(
      `Nearest neighbours keep every training row, which here is ${countOf(storage.values.length, "number")}: the limit is ${countOf(MOST_KEPT_VALUES, "number")}. Add a Sample stage in front, or use fewer features.`,
    );
  }
  const sparse = storage.layout === "sparse" && {
    offsets: Array.from(storage.offsets),
    indices: Array.from(storage.indices),
  };
  return {
    rows: { size, values: Array.from(storage.values), ...sparse },
    labels: Array.from(labels),
    rowNumbers: Array.from(kept, (row) => rowNumber(training, row)),
  };
}

export function trainingRowsOf({
  rows: { size, values, offsets, indices },
  labels,
  rowNumbers,
}: KeptRows): Rows {
  const count = labels.length;
  const isWhole =
    offsets && indices
      ? offsets.length === count + 1 &&
        offsets[count] === values.length &&
        indices.length === values.length &&
        indices.every((slot) => slot >= 0 && slot < size)
      : values.length === count * size;
  if (!isWhole || rowNumbers.length !== count)
    throw unusablePin("rows", "does not have one row for each label");
  const stored = Float64Array.from(values);
  return {
    count,
    size,
    storage:
      offsets && indices
        ? {
            layout: "sparse",
            values: stored,
            offsets: Uint32Array.from(offsets),
            indices: Int32Array.from(indices),
          }
        : { layout: "dense", values: stored },
  };
}

export async function neighboursOf(
  table: Table,
  params: NeighboursParams,
  fitted: KeptRows,
  context: StageContext,
): Promise<Neighbours> {
  const [training, queries] = [trainingRowsOf(fitted), featureRows(table, params, fitted.rows.size)];
  if (params.k > training.count) {
    throw new UserError(
      `There ${training.count === 1 ? "is" : "are"} only ${countOf(training.count, "training row")}, so no row has ${params.k} neighbours. Lower k.`,
      [{ label: `Use ${training.count}`, params: { k: training.count } }],
    );
  }
  assertFits(2 * params.k * queries.count, "The lists of neighbours", "Lower k.");
  checkLabel(table, params, context);
  hintAtDistances(table, params, context);
  const { findNeighbours } = await import("../../models/neighbours");
  return findNeighbours(training, queries, params.k, context.task);
}

/** By the predictions that they gave, so that an explanation names the very rows that were used. */
const usedNeighbours = new WeakMap<Float64Array, Neighbours>();

export function predictionFrom(
  neighbours: Neighbours,
  params: NeighboursParams,
  values: Float64Array,
): NumberColumn {
  usedNeighbours.set(values, neighbours);
  return predictionColumn(params, values);
}

/** One row's neighbours, nearest first: their labels, and a phrase that names them. */
export function nearestTo(
  { output, params, fitted }: StageRun<NeighboursParams, KeptRows>,
  row: number,
): { labels: number[]; note: string } {
  const { k, rows, distances } = usedNeighbours.get(
    getColumn(output, params.predictionCol, "number").values,
  )!;
  const nearest = Array.from(rows.subarray(row * k, (row + 1) * k));
  const named = nearest.map(
    (other, rank) => `${fitted.rowNumbers[other]} (${formatNumber(distances[row * k + rank], 3)} away)`,
  );
  return {
    labels: nearest.map((other) => fitted.labels[other]),
    note: `from training ${k === 1 ? "row" : "rows"} ${listOf(named)}`,
  };
}
