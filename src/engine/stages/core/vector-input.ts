import { inBatches } from "../../batches";
import { type RawParams, UserError } from "../../problems";
import type { VectorColumn } from "../../table/column";
import { PackedColumns } from "../../table/packed-columns";
import { rowsWhere } from "../../table/rows";
import type { Field } from "../../table/schema";
import { type Statistics, statisticsOf } from "../../table/statistics";
import { getColumn, type Table } from "../../table/table";
import { forEachEntry, slotName, slotValue } from "../../table/vector";
import type { Task } from "../../task";
import { countOf, operand, quoted } from "../../wording";
import { type SingleForm, suggestSingle } from "./column-forms";
import { assertNoneMissing, namedRows } from "./invalid";

/** The named vector, which must be there in every row. */
export function inputVector(table: Table, name: string): VectorColumn {
  const vector = getColumn(table, name, "vector");
  assertNoneMissing(table, vector);
  return vector;
}

export function outputName({ inputCol, outputCol }: SingleForm, suffix: string): string {
  return outputCol ?? inputCol + suffix;
}

export function vectorOutput(params: SingleForm, suffix: string): Field[] {
  return [{ name: outputName(params, suffix), type: "vector", sources: [params.inputCol] }];
}

export function suggestVector(
  table: Table,
  vector: VectorColumn | undefined,
  output: string,
  more: (vector: VectorColumn) => RawParams = () => ({}),
): RawParams | undefined {
  return vector && { ...suggestSingle(table, vector, output), ...more(vector) };
}

/** For stages in which one NaN or infinity would spoil the result of every row, or hide in a whole number. */
export function assertFinite(table: Table, vector: VectorColumn): void {
  const { storage, size } = vector;
  const isFinite = ({ missing, min, max }: Statistics): boolean =>
    missing === 0 && Number.isFinite(max - min);
  // Columns have been measured already.
  if (storage instanceof PackedColumns && storage.columns.map(statisticsOf).every(isFinite)) return;
  const { values } = storage;
  let at = 0;
  while (at < values.length && Number.isFinite(values[at])) at++;
  if (at === values.length) return;
  const slot = storage.layout === "dense" ? at % size : storage.indices[at];
  const rows = rowsWhere(table.rowCount, (row) => !Number.isFinite(slotValue(vector, row, slot)));
  const fault = Number.isNaN(values[at]) ? "missing (NaN)" : "infinite";
  throw new UserError(
    `${quoted(slotName(vector, slot))} is ${fault} inside ${quoted(vector.name)} in ${namedRows(table, rows)}. Fill in or skip these rows before assembling.`,
  );
}

const MOST_SLOTS = 2 ** 24;

/** Even a sparse vector costs memory for each slot once it is scaled or charted. */
export function assertWidth(size: number, wayOut: string): void {
  if (size <= MOST_SLOTS) return;
  const slots = size < 1e15 ? countOf(size, "slot") : "over 10^15 slots";
  throw new UserError(
    `The new vector would have ${slots}, which is too large: the limit is ${countOf(MOST_SLOTS, "slot")}. ${wayOut}`,
  );
}

/** Visits every row, pausing for the host. `steps` is roughly the arithmetic that all rows take. */
export function forEachRow(
  rowCount: number,
  steps: number,
  task: Task,
  visit: (row: number) => void,
): Promise<void> {
  return inBatches(rowCount, steps, task, (start, end) => {
    for (let row = start; row < end; row++) visit(row);
  });
}

export const MOST_TERMS = 5;

/** "0.5 × 3 + (−0.1) × 7 + …" for one row, without its zeros. */
export function weightedSum(vector: VectorColumn, row: number, weight: (slot: number) => number): string {
  const terms: string[] = [];
  forEachEntry(vector, row, (slot, value) => {
    if (value === 0 || terms.length > MOST_TERMS) return;
    terms.push(terms.length < MOST_TERMS ? `${operand(weight(slot), 3)} × ${operand(value)}` : "…");
  });
  return terms.join(" + ") || "0";
}
