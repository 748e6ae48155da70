import type { Column } from "../table/column";
import type { TextList } from "../table/text-list";
import { textReader } from "../table/text-reader";
import { type Expression, isTime, type Value } from "./tree";

/** One value for each row, or a single one for all. Whatever is not text is a double, with NaN for missing. */
export type Cells = Numbers | Texts;
export interface Numbers {
  values: Float64Array;
  dictionary?: undefined;
  /** Nothing else holds the values, so the next step may write its result over them. */
  isTemporary?: true;
}
export interface Texts {
  values: Int32Array;
  dictionary: TextList;
}

export function varies({ values }: Cells): boolean {
  return values.length > 1;
}

export function cellsOf(column: Column): Cells {
  if (column.type === "text") return { values: column.codes, dictionary: column.dictionary };
  if (column.type === "number" || column.type === "date") return { values: column.values };
  const flags = (column as Extract<Column, { type: "boolean" }>).values;
  const values = new Float64Array(flags.length);
  for (let row = 0; row < flags.length; row++) values[row] = flags[row] < 0 ? NaN : flags[row];
  return { values, isTemporary: true };
}

export function readerOf({ values, dictionary }: Cells): (row: number) => Value {
  if (!dictionary) return (row) => (Number.isNaN(values[row]) ? null : values[row]);
  const textOf = textReader(dictionary, values.length);
  return (row) => (values[row] < 0 ? null : textOf(values[row]));
}

export function toColumn(name: string, { type }: Expression, cells: Cells, rowCount: number): Column {
  const spread = <Values extends Float64Array | Int32Array>(
    values: Values,
    blank: new (length: number) => Values,
  ): Values => (values.length === rowCount ? values : (new blank(rowCount).fill(values[0]) as Values));
  if (cells.dictionary)
    return { type: "text", name, codes: spread(cells.values, Int32Array), dictionary: cells.dictionary };
  const values = spread(cells.values, Float64Array);
  if (isTime(type)) return { type: "date", name, values, hasTime: type === "timestamp" };
  if (type !== "boolean") return { type: "number", name, values };
  const flags = new Int8Array(rowCount);
  for (let row = 0; row < rowCount; row++) flags[row] = Number.isNaN(values[row]) ? -1 : values[row];
  return { type, name, values: flags };
}
