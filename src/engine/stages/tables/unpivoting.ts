import { asNewColumn, type Column, type TextColumn } from "../../table/column";
import { stackColumns } from "../../table/concatenate";
import { assertRowsFit } from "../../table/limits";
import { takeColumnRows, takeRows } from "../../table/rows";
import { getColumn, rowNumber, type Table } from "../../table/table";
import type { Task } from "../../task";
import { withWorking } from "../core/workings";

export interface Unpivoting {
  inputCols: string[];
  nameCol: string;
  valueCol: string;
}

export async function unpivoted(
  table: Table,
  { inputCols, nameCol, valueCol }: Unpivoting,
  task: Task,
): Promise<Table> {
  const [{ rowCount }, width] = [table, inputCols.length];
  const chosen = inputCols.map((name) => getColumn(table, name));
  const kept = table.columns.filter((column) => !chosen.includes(column));
  assertRowsFit(
    [...kept, chosen[0], chosen[0]],
    rowCount,
    rowCount * width,
    "Choose fewer columns, or drop some of the others first.",
  );
  const [origins, places] = [0, 0].map(() => new Uint32Array(rowCount * width));
  const codes = new Int32Array(rowCount * width);
  for (let row = 0, at = 0; row < rowCount; row++) {
    for (let code = 0; code < width; code++, at++) {
      origins[at] = row;
      codes[at] = code;
      places[at] = code * rowCount + row;
    }
  }
  const columns: Column[] = [];
  for (const column of kept) {
    await task.checkpoint(columns.length / (kept.length + 1));
    columns.push(takeColumnRows(column, origins));
  }
  const stacked = takeColumnRows(stackColumns(chosen.map((column) => ({ column, rowCount }))), places);
  const names: TextColumn = { type: "text", name: nameCol, codes, dictionary: inputCols };
  // The first column's categories say nothing about the others.
  const values: Column =
    stacked.type === "number"
      ? { type: "number", name: valueCol, values: stacked.values }
      : asNewColumn(stacked, valueCol);
  columns.push(
    withWorking(names, () => ({ working: "the column that this row's value came from" })),
    withWorking(values, (row) => ({
      working: `${inputCols[codes[row]]} of row ${rowNumber(table, origins[row])} before`,
    })),
  );
  return { ...takeRows({ ...table, columns: [] }, origins), columns, rowIds: undefined };
}
