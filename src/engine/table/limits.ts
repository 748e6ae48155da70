import { type Fix, UserError } from "../problems";
import { countOf, quoted } from "../wording";
import type { Column, VectorColumn } from "./column";

/** The most numbers that one stage may produce: 1 GB of doubles, which a browser tab can still hold. */
const MAX_OUTPUT_VALUES = 2 ** 27;

/** Call before allocating. `what` starts the sentence and `wayOut` is a sentence of its own. */
export function assertFits(valueCount: number, what: string, wayOut: string, fixes?: Fix[]): void {
  if (valueCount <= MAX_OUTPUT_VALUES) return;
  const needed = valueCount < 1e15 ? countOf(valueCount, "number") : "over 10^15 numbers";
  throw new UserError(
    `${what} would hold ${needed}, which is too large: the limit is ${countOf(MAX_OUTPUT_VALUES, "number")}. ${wayOut}`,
    fixes,
  );
}

/** The widest vector of all, as in Spark: slots are numbered by 32-bit integers. */
export const MAX_VECTOR_SIZE = 2 ** 31 - 1;
/** The widest vector for work that keeps something for every slot, used or not. */
const MAX_SLOTS = 2 ** 24;

export function isTooWide(column: Column, maxSlots = MAX_SLOTS): column is VectorColumn {
  return column.type === "vector" && column.size > maxSlots;
}

export function widthMessage({ name, size }: VectorColumn, maxSlots = MAX_SLOTS): string {
  return `${quoted(name)} has ${countOf(size, "slot")}, which is too large for this: the limit is ${countOf(maxSlots, "slot")}. Hash into fewer slots, or keep some with VectorSlicer.`;
}

/** Call before allocating by a vector's width. A sparse vector can be far wider than its file is long. */
export function assertWidth(column: Column, maxSlots = MAX_SLOTS): void {
  if (isTooWide(column, maxSlots)) throw new UserError(widthMessage(column, maxSlots));
}

/** Call before repeating the rows of `columns`, which have `rowCount` now, into `newRowCount` rows. */
export function assertRowsFit(
  columns: readonly Column[],
  rowCount: number,
  newRowCount: number,
  wayOut: string,
  fixes?: Fix[],
): void {
  const widthOf = (column: Column): number => {
    if (column.type === "tokens") return 1 + column.codes.length / (rowCount || 1);
    return column.type === "vector" ? 1 + column.storage.values.length / (rowCount || 1) : 1;
  };
  const width = columns.reduce((sum, column) => sum + widthOf(column), 0);
  assertFits(
    Math.round(width * newRowCount),
    `The result, with ${countOf(newRowCount, "row")},`,
    wayOut,
    fixes,
  );
}
