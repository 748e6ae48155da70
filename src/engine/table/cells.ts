import { formatDate } from "../wording";
import { type Column, isMissing } from "./column";
import { textAt, tokensAt } from "./text";
import { rowSpan } from "./vector";

export interface SparseCell {
  size: number;
  indices: number[];
  values: number[];
}

/** One cell as a plain value. Missing is `null`, a date is ISO text, and a gap inside a vector is NaN. */
export type CellValue = null | number | string | boolean | string[] | number[] | SparseCell;

export function cellAt(column: Column, row: number): CellValue {
  if (isMissing(column, row)) return null;
  switch (column.type) {
    case "number":
      return column.values[row];
    case "boolean":
      return column.values[row] === 1;
    case "date":
      return formatDate(column.values[row], column.hasTime);
    case "text":
      return textAt(column, row);
    case "tokens":
      return tokensAt(column, row);
    case "vector": {
      const { storage, size } = column;
      const span = rowSpan(column, row);
      const values = Array.from(storage.values.subarray(...span));
      if (storage.layout === "dense") return values;
      return { size, indices: Array.from(storage.indices.subarray(...span)), values };
    }
  }
}
