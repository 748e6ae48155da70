import type { OutputFormat } from "../io/write";
import { UserError } from "../problems";
import { keepRows } from "../table/rows";
import { type Table, withoutSplitColumn } from "../table/table";
import { featureTable, flatTable } from "./flat-table";
import type { FittedPipeline } from "../pipeline/pipeline";

/** What of a result is written. Left out, it is all of it, with vectors whole. */
export interface ResultPart {
  rows?: "training" | "test";
  columns?: "features" | "flat";
}

function chosenRows(table: Table, rows: ResultPart["rows"]): Table {
  if (!rows) return table;
  if (rows === "test" && !table.isTest)
    throw new UserError("There are no test rows. Choose some in the data cell, or give a second table.");
  return keepRows(table, (row) => Boolean(table.isTest?.[row]) === (rows === "test"));
}

/** `table` is the output of `fitted`, or of the same stages on another table. */
export function partOfResult(
  table: Table,
  fitted: FittedPipeline,
  { rows, columns }: ResultPart,
  format: OutputFormat,
): Table {
  const kept = chosenRows(table, rows);
  if (columns === "features") return featureTable(kept, fitted, format);
  if (columns === "flat" && format !== "libsvm")
    return flatTable(rows ? withoutSplitColumn(kept) : kept, fitted);
  return kept;
}
