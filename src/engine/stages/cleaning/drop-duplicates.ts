import { keepRows } from "../../table/rows";
import { rowNumber, type Table } from "../../table/table";
import type { Task } from "../../task";
import { defineStage } from "../core/stage";
import { comparedColumns, comparedColumnsParam } from "./columns";
import { pictureOfRows } from "../core/rows";

/** For each row, the copy that stays. A test row never displaces a training row, which would change what is learned. */
async function originalsOf(table: Table, names: string[] | undefined, task: Task): Promise<Uint32Array> {
  const { firstEqualRows, keysOf } = await import("../../table/row-groups");
  const keys = comparedColumns(table, names).map((column) => keysOf(column, table.rowCount));
  const firsts = await firstEqualRows(keys, table.rowCount, task);
  const { isTest } = table;
  if (!isTest) return firsts;
  const kept = firsts.slice();
  for (let row = table.rowCount - 1; row >= 0; row--) if (!isTest[row]) kept[firsts[row]] = row;
  return firsts.map((first) => kept[first]);
}

export const dropDuplicates = defineStage({
  id: "DropDuplicates",
  group: "Clean",
  summary: "Remove repeated rows",
  description:
    "Keeps the first of the rows that are equal in the chosen columns, or in every column when none is chosen. A training row is kept rather than a test row. Two missing values count as equal.",
  keywords: ["drop_duplicates", "distinct", "unique", "deduplicate"],
  reference: "Spark",
  maxSlots: Infinity,
  params: { inputCols: comparedColumnsParam },
  readsWholeTable: true,
  suggest: () => ({}),
  outputs: () => [],

  async transform(table, { inputCols }, _fitted, { task }) {
    const originals = await originalsOf(table, inputCols, task);
    return keepRows(table, (row) => originals[row] === row);
  },

  async picture(run, _choices, task) {
    const { input, params } = run;
    const originals = await originalsOf(input, params.inputCols, task);
    return pictureOfRows(run, {
      causes: (params.inputCols ?? []).map((column) => ({ column, applies: () => true })),
      why: (row) => `repeats row ${rowNumber(input, originals[row])}`,
    });
  },
});
