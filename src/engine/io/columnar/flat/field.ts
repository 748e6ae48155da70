import type { Utf8Dictionary } from "../../../table/utf8-dictionary";

/** A column's own array: of numbers or dates, of booleans, or of the codes of texts. */
export type Cells = Float64Array | Int8Array | Int32Array;

/** One file's rows of a column that is being read. */
export interface Target {
  cells: Cells;
  /** What `cells` holds for a missing value. */
  missing: number;
  /** Empty unless the column is text. */
  dictionary: Utf8Dictionary;
}

/** A field of one usual type, which goes from the file's bytes into a typed array with no object for a cell. */
export interface FlatField {
  type: "number" | "date" | "boolean" | "text";
  /** Sets every cell, or throws. A time with digits below the millisecond is given half a millisecond. */
  read(target: Target, progress: (rowsRead: number) => Promise<void>): Promise<void>;
  /** The same for the first few rows alone, where the file lets them be read without the rest. */
  readFirst?: FlatField["read"];
}

/** A value or an encoding that is valid, but that only the general reader knows what to do with. */
export class Unusual extends Error {}
