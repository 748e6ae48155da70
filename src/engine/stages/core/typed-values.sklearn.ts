import { float, type PythonValue } from "../../export/python/literals";
import { py } from "../../export/python/template";
import type { ColumnType } from "../../table/column";
import { wantedNumber } from "./typed-values";

/** Typed text as a Python value for a column of this type. */
export function pythonValue(type: ColumnType, text: string): PythonValue {
  if (type === "number") return float(wantedNumber(type, text));
  if (type === "boolean") return wantedNumber(type, text) === 1;
  return type === "date"
    ? py`pd.Timestamp(${new Date(wantedNumber(type, text)).toISOString().slice(0, -1)})`
    : text;
}
