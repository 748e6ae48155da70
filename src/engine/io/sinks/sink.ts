import type { TextColumn } from "../../table/column";
import type { DecimalMark } from "../cells/numbers";
import type { ReadColumn, Reading } from "../reading";
import type { TextSpans } from "../../table/utf8-pool";

/**
 * How a column is stored while the file is read. Numbers and dates go straight into their final array.
 * All else is kept as text and given a type at the end.
 */
export type Plan =
  | { kind: "text" }
  /** As programs write them. Without a mark, only whole numbers fit. */
  | { kind: "plain numbers"; mark?: DecimalMark }
  /** As people write them: "$1,200.50". */
  | { kind: "spelled numbers"; mark: DecimalMark }
  /** Without an order, dates such as 03/04/2025 do not fit. */
  | { kind: "dates"; order?: "dmy" | "mdy" };

export const AS_TEXT: Plan = { kind: "text" };

/** Takes the cells of one column. */
export interface Sink {
  /** Set once the plan has failed. The column must then be read again, with this one. */
  readonly nextPlan: Plan | undefined;
  /** Makes room for `capacity` rows, of which `rowCount` are stored. */
  resize(capacity: number, rowCount: number): void;
  set(row: number, text: string): void;
  setBytes(cells: TextSpans): void;
  /** Called after the last row, when the plan may still turn out to have failed. */
  close(): void;
  isEmpty(rowCount: number): boolean;
  /** The texts from which the column's type and notices are inferred, unless these are known. */
  texts(name: string, rowCount: number): TextColumn | undefined;
  /** `inferred` is what those texts gave. */
  finish(name: string, rowCount: number, inferred: ReadColumn | undefined, reading: Reading): ReadColumn;
}

export function resized<Values extends Float64Array | Int32Array>(values: Values, length: number): Values {
  const larger = new (values.constructor as new (length: number) => Values)(length);
  larger.set(values);
  return larger;
}

/** A little spare room costs less than copying the column. */
export function fitted<Values extends Float64Array | Int32Array>(values: Values, length: number): Values {
  return (length > values.length * 0.85 ? values.subarray(0, length) : values.slice(0, length)) as Values;
}
