import { cellAt } from "../../table/cells";
import type { Column } from "../../table/column";

/** The name of the sheet in workbooks that Scalebook writes. */
export const OWN_SHEET = "Scalebook table";

/** The shortest text that reads back as the same double. */
export function numberText(value: number): string {
  if (Object.is(value, -0)) return "-0.0";
  // Without an exponent, a whole number this long would be read back as an id.
  return Math.abs(value) > Number.MAX_SAFE_INTEGER ? value.toExponential() : String(value);
}

function jsonNumber(value: number): string {
  if (Number.isFinite(value)) return numberText(value);
  return Number.isNaN(value) ? "null" : `"${value}"`;
}

export function jsonCell(column: Column, row: number): string {
  const cell = cellAt(column, row);
  if (typeof cell === "number") return jsonNumber(cell);
  if (column.type !== "vector" || cell === null || typeof cell !== "object") return JSON.stringify(cell);
  if (Array.isArray(cell)) return `[${(cell as number[]).map(jsonNumber).join()}]`;
  return `{"size":${cell.size},"indices":[${cell.indices.join()}],"values":[${cell.values.map(jsonNumber).join()}]}`;
}
