import { keepRows } from "../../table/rows";
import { rowNumber, type Table } from "../../table/table";
import { defineStage } from "../core/stage";
import { comparedColumns, comparedColumnsParam } from "./columns";
import { firstEqualRows, keysOf } from "./row-groups";
import { pictureOfRows } from "./rows";

function originalsOf(table: Table, names: string[] | undefined): Uint32Array {
  const keys = comparedColumns(table, names).map((column) => keysOf(column, table.rowCount));
  return firstEqualRows(keys, table.rowCount);
}

export const dropDuplicates = defineStage({
  id: "DropDuplicates",
  group: "Clean and summarize",
  summary: "Remove repeated rows",
  description:
    "Keeps the first of the rows that are equal in the chosen columns, or in every column when none is chosen. Two missing values count as equal.",
  origin: "Spark",
  params: { inputCols: comparedColumnsParam },
  readsWholeTable: true,
  suggest: () => ({}),
  outputs: () => [],

  transform(table, { inputCols }) {
    const originals = originalsOf(table, inputCols);
    return keepRows(table, (row) => originals[row] === row);
  },

  picture(run) {
    const { input, params } = run;
    const originals = originalsOf(input, params.inputCols);
    return pictureOfRows(run, {
      causes: (params.inputCols ?? []).map((column) => ({ column, applies: () => true })),
      why: (row) => `repeats row ${rowNumber(input, originals[row])}`,
    });
  },
});
