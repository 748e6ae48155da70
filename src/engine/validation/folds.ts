import { blocksOf, groupLots, lotsOf, stratifiedOrder } from "../data/row-rules";
import type { DataCell, FoldRule } from "../notebook/schema";
import { UserError } from "../problems";
import type { Column } from "../table/column";
import { sortRows } from "../table/order";
import { columnsWithRole } from "../table/roles";
import { keysOf } from "../table/row-groups";
import { rowsWhere } from "../table/rows";
import { missingCount } from "../table/statistics";
import { findColumn, getColumn, type Table } from "../table/table";
import type { Task } from "../task";
import { countOf, quoted } from "../wording";

export interface Fold {
  training: Uint32Array;
  heldOut: Uint32Array;
}

const SEED = 1;
const ROWS_SEEN = 20_000;

/** An id that many rows share, such as a patient's. */
function namesGroups(column: Column, rowCount: number): boolean {
  const keys = keysOf(column, rowCount).subarray(0, ROWS_SEEN);
  const distinct = new Set(keys).size;
  return distinct >= 3 && distinct < 0.9 * (keys.length - missingCount(column));
}

const isTime = (column: Column): boolean => column.type === "date" || column.type === "number";

/** The rule that chose the test rows, or else the one that the roles call for. */
export function usualRule(table: Table, test: DataCell["test"]): FoldRule {
  if (test?.kind === "split" && (test.method === "time" || test.method === "group"))
    if (findColumn(table, test.column ?? "")) return { method: test.method, column: test.column };
  const group = columnsWithRole(table, "id").find((column) => namesGroups(column, table.rowCount));
  const time = columnsWithRole(table, "time").find(
    (column) => isTime(column) && missingCount(column) < table.rowCount / 2,
  );
  if (time) return { method: "time", column: time.name };
  return group ? { method: "group", column: group.name } : { method: "random" };
}

/** Cuts the line of keys into stretches of about equal length, none empty. A row without a key gets −1. */
function stretchesOf(keys: Float64Array, wanted: number): { partOfRow: Int32Array; count: number } {
  const { blocks, rowCount } = blocksOf(keys);
  const count = Math.min(wanted, blocks.length);
  const parts = new Map<number, number>();
  let part = -1;
  blocks.forEach(({ key, middle }, at) => {
    const isDue = Math.floor((middle * count) / rowCount) > part;
    if (isDue || blocks.length - at < count - part) part++;
    parts.set(key, part);
  });
  return { partOfRow: Int32Array.from(keys, (key) => parts.get(key) ?? -1), count };
}

function foldsOf(
  partOfRow: Int32Array,
  parts: number[],
  trains: (own: number, held: number) => boolean,
): Fold[] {
  return parts.map((held) => ({
    training: rowsWhere(partOfRow.length, (row) => trains(partOfRow[row], held)),
    heldOut: rowsWhere(partOfRow.length, (row) => partOfRow[row] === held),
  }));
}

const upTo = (count: number): number[] => [...Array(count).keys()];
const isOther = (own: number, held: number): boolean => own !== held;

/** Folds by time learn from the past only. Random ones are stratified by `classes`, if those are given. */
export async function makeFolds(
  table: Table,
  { method, column: name = "" }: FoldRule,
  count: number,
  classes: Float64Array | undefined,
  task: Task,
): Promise<Fold[]> {
  const { rowCount } = table;
  if (method === "random") {
    const line = classes
      ? await stratifiedOrder({ type: "number", name: "", values: classes }, rowCount, SEED, task)
      : sortRows(
          rowsWhere(rowCount, () => true),
          lotsOf(rowCount, SEED),
        );
    const partOfRow = new Int32Array(rowCount);
    line.forEach((row, at) => (partOfRow[row] = at % count));
    return foldsOf(partOfRow, upTo(count), isOther);
  }
  const byTime = method === "time";
  const keys = byTime
    ? getColumn(table, name, "date", "number").values
    : await groupLots(getColumn(table, name), rowCount, SEED, task);
  const { partOfRow, count: parts } = stretchesOf(keys, count + Number(byTime));
  if (parts - Number(byTime) < 2)
    throw new UserError(
      `${quoted(name)} has only ${countOf(parts, "value")}, which is too few for folds by ${method}. Choose the folds in another way.`,
    );
  return byTime
    ? foldsOf(partOfRow, upTo(parts).slice(1), (own, held) => own >= 0 && own < held)
    : foldsOf(partOfRow, upTo(parts), isOther);
}

export function describeFolds({ method, column = "" }: FoldRule, count: number, hasClasses: boolean): string {
  if (method === "time")
    return `${count} folds in the order of ${quoted(column)}: each is predicted from earlier rows only.`;
  if (method === "group") return `${count} folds, with all rows of one ${quoted(column)} in the same fold.`;
  return `${count} random folds${hasClasses ? ", each with the same share of every class" : ""}.`;
}
