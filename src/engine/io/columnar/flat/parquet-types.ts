// https://github.com/apache/parquet-format/blob/master/LogicalTypes.md
import type { SchemaElement } from "hyparquet";
import type { FlatField, Target } from "./field";
import { BOOLEAN_DECODER, type Decoder, numberDecoder, textDecoder } from "./parquet-decoders";
import {
  DAYS,
  decimal,
  FLOAT32,
  FLOAT64,
  int32,
  int64,
  INT96,
  type NumberLayout,
  timestamps,
  wideInteger,
} from "./stored-numbers";

export interface FlatType {
  type: FlatField["type"];
  decoderFor(target: Target): Decoder;
}

const numbers = (layout: NumberLayout): FlatType => ({
  type: "number",
  decoderFor: () => numberDecoder(layout),
});
const dates = (layout: NumberLayout): FlatType => ({ type: "date", decoderFor: () => numberDecoder(layout) });

const TEXT: FlatType = { type: "text", decoderFor: ({ dictionary }) => textDecoder(dictionary) };

/** By physical type and annotation. */
const FLAT_TYPES: Record<string, FlatType> = {
  BOOLEAN: { type: "boolean", decoderFor: () => BOOLEAN_DECODER },
  FLOAT: numbers(FLOAT32),
  DOUBLE: numbers(FLOAT64),
  INT32: numbers(int32(true)),
  "INT32 NULL": numbers(int32(true)),
  "INT32 INT_8": numbers(int32(true)),
  "INT32 INT_16": numbers(int32(true)),
  "INT32 INT_32": numbers(int32(true)),
  "INT32 UINT_8": numbers(int32(true)),
  "INT32 UINT_16": numbers(int32(true)),
  "INT32 UINT_32": numbers(int32(false)),
  "INT32 DATE": dates(DAYS),
  INT64: numbers(int64(true)),
  "INT64 INT_64": numbers(int64(true)),
  "INT64 UINT_64": numbers(int64(false)),
  "INT64 TIMESTAMP_MILLIS": dates(timestamps(3)),
  "INT64 TIMESTAMP_MICROS": dates(timestamps(6)),
  "INT64 TIMESTAMP_NANOS": dates(timestamps(9)),
  INT96: dates(INT96),
  BYTE_ARRAY: TEXT,
  "BYTE_ARRAY UTF8": TEXT,
  "BYTE_ARRAY ENUM": TEXT,
};

/** A logical type, by the name of the older converted type that means the same. */
function convertedName(logical: NonNullable<SchemaElement["logical_type"]>): string {
  if (logical.type === "INTEGER") return `${logical.isSigned ? "" : "U"}INT_${logical.bitWidth}`;
  if (logical.type === "TIMESTAMP") return `TIMESTAMP_${logical.unit}`;
  return logical.type === "STRING" ? "UTF8" : logical.type;
}

function unscaledLayout({ type, type_length = 0 }: SchemaElement): NumberLayout | undefined {
  if (type === "FIXED_LEN_BYTE_ARRAY" && type_length > 0) return wideInteger(type_length, false);
  return type === "INT32" ? int32(true) : type === "INT64" ? int64(true) : undefined;
}

/** How to read a leaf, if its type is a usual one. `scale` is that of a decimal. */
export function flatTypeOf(element: SchemaElement, scale: number | undefined): FlatType | undefined {
  if (scale !== undefined) {
    const unscaled = unscaledLayout(element);
    const layout = unscaled && decimal(unscaled, scale);
    return layout && numbers(layout);
  }
  const { type, converted_type, logical_type } = element;
  const annotation = logical_type ? convertedName(logical_type) : converted_type;
  // The general reader knows a date only by its converted type.
  if (annotation !== converted_type && (converted_type || annotation === "DATE")) return undefined;
  return FLAT_TYPES[annotation ? `${type} ${annotation}` : `${type}`];
}
