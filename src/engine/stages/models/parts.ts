import { scramble } from "../../scramble";
import { rowsWhere } from "../../table/rows";
import type { Table } from "../../table/table";

const MOST_POINTS = 1500;

/** The training rows or the test rows, as far as they can be scored. */
export interface Part {
  isTest: boolean;
  rows: Uint32Array;
}

/** What every model's picture says about its test rows. */
export type TestRows = "scored" | "none" | "unlabelled";

/** The parts that have rows. Without `labels`, every row counts. */
export function partsOf(
  { rowCount, isTest }: Table,
  labels?: Float64Array,
): { parts: Part[]; testRows: TestRows } {
  const parts = [false, true]
    .map((wanted) => ({
      isTest: wanted,
      rows: rowsWhere(rowCount, (row) => Boolean(isTest?.[row]) === wanted && !Number.isNaN(labels?.[row])),
    }))
    .filter(({ rows }) => rows.length > 0);
  return { parts, testRows: parts.at(-1)?.isTest ? "scored" : isTest?.includes(1) ? "unlabelled" : "none" };
}

export function valuesAt(values: Float64Array, rows: Uint32Array): Float64Array {
  return new Float64Array(rows.length).map((_, at) => values[rows[at]]);
}

/** As many of the rows as a scatter can show: one from each equal stretch, the same every time. */
export function drawnRows(rows: Uint32Array): number[] {
  if (rows.length <= MOST_POINTS) return Array.from(rows);
  const start = (at: number): number => Math.floor((at * rows.length) / MOST_POINTS);
  return Array.from(
    { length: MOST_POINTS },
    (_, at) => rows[start(at) + (scramble(at + 1) % (start(at + 1) - start(at)))],
  );
}
