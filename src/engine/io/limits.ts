import { UserError } from "../problems";
import { countOf, quoted } from "../wording";

const MEGABYTE = 2 ** 20;

/** For a file as it is, and again for what it unpacks to. */
export const MAX_BYTES = 1024 * MEGABYTE;
/** For what is held whole while it is read: a workbook, or JSON that is one object. */
export const MAX_WHOLE_BYTES = 500 * MEGABYTE;
export const MAX_COLUMNS = 20_000;
export const MAX_CELLS = 2 ** 28;
export const MAX_CELL_CHARACTERS = 16_000_000;
export const MAX_ROW_CHARACTERS = 64_000_000;
export const MAX_JSON_DEPTH = 64;

export function assertBytes(fileName: string, bytes: number, verb: string, limit = MAX_BYTES): void {
  if (bytes <= limit) return;
  throw new UserError(
    `${quoted(fileName)} ${verb} more than ${countOf(limit / MEGABYTE, "MB", "MB")}, which is the limit. Split it, or keep fewer rows.`,
  );
}

export function assertShape(fileName: string, rows: number, columns: number): void {
  if (columns > MAX_COLUMNS) {
    throw new UserError(
      `${quoted(fileName)} has more than ${countOf(MAX_COLUMNS, "column")}, which is the limit. Keep fewer columns, or check the separator.`,
    );
  }
  if (rows * columns > MAX_CELLS) {
    throw new UserError(
      `${quoted(fileName)} has more than ${countOf(MAX_CELLS, "cell")}, which is the limit. Keep fewer rows or columns.`,
    );
  }
}

export function cellTooLong(fileName: string, place: string): UserError {
  return new UserError(
    `${quoted(fileName)} has a cell of more than ${countOf(MAX_CELL_CHARACTERS, "character")} ${place}, which is the limit. Shorten it, or look for a quotation mark that is never closed.`,
  );
}
