import { partOf } from "../../batches";
import { UserError } from "../../problems";
import { asNewColumn, type Column, isMissing } from "../../table/column";
import { type Grouping, groupRows } from "../../table/grouping";
import { assertFits } from "../../table/limits";
import { takeRows, takeRowsOrMissing } from "../../table/rows";
import { addColumns, getColumn, rowNumber, type Table } from "../../table/table";
import type { Task } from "../../task";
import { countOf, formatNumber, quoted, quotedList } from "../../wording";
import { unusablePin } from "../core/pinned";
import type { Explanation, StageContext } from "../core/stage";
import { typedText, wantedNumber } from "../core/typed-values";
import { withWorking } from "../core/workings";
import { keyColumns } from "./group-keys";
import { allTexts } from "../../table/text-list";

export interface Pivoting {
  groupCols: string[];
  nameCol: string;
  valueCol: string;
  function: "mean" | "sum" | "min" | "max" | "count" | "first";
  prefix: string;
}

const MOST_COLUMNS = 2000;

export async function namesToSpread(training: Table, { nameCol }: Pivoting, task: Task): Promise<string[]> {
  const column = getColumn(training, nameCol);
  const rows = (await groupRows(training, [column], task)).firstRows.filter((row) => !isMissing(column, row));
  if (rows.length === 0)
    throw new UserError(`${quoted(nameCol)} has no values to name columns by. Choose another column.`);
  if (rows.length > MOST_COLUMNS)
    throw new UserError(
      `${quoted(nameCol)} has ${countOf(rows.length, "value")}, too many for a column each: the limit is ${formatNumber(MOST_COLUMNS)}. Choose a column with fewer, or merge its rare values first.`,
    );
  return Array.from(rows, (row) => typedText(column, row));
}

/** For each row, the place in `names` of its name, or −1. */
export function placesOfNames(table: Table, nameCol: string, names: readonly string[]): Int32Array {
  const column = getColumn(table, nameCol, "text", "number", "boolean", "date");
  if (column.type === "text") {
    const places = new Map(names.map((name, at) => [name, at]));
    const ofCode = allTexts(column.dictionary).map((text) => places.get(text) ?? -1);
    return column.codes.map((code) => (code < 0 ? -1 : ofCode[code]));
  }
  const places = new Map(names.map((name, at) => [wantedNumber(column.type, name), at]));
  if (places.has(NaN) || places.size < names.length)
    throw unusablePin("names", `are not distinct values of the ${column.type} column ${quoted(nameCol)}`);
  return new Int32Array(table.rowCount).map((_, row) => places.get(column.values[row]) ?? -1);
}

function assertNamesUsable(
  keys: readonly Column[],
  { nameCol, prefix }: Pivoting,
  names: readonly string[],
): void {
  if (names.length === 0 || new Set(names).size < names.length)
    throw unusablePin("names", "must list one or more values, each once");
  const taken = new Set(["", ...keys.map(({ name }) => name)]);
  const unusable = names.find((name) => taken.has(prefix + name));
  if (unusable !== undefined)
    throw new UserError(
      `The value ${quoted(unusable)} of ${quoted(nameCol)} cannot name a column, since that name is ${unusable === "" ? "empty" : "taken"}. Give the new names a start.`,
      [{ label: `Start them with ${quoted(`${nameCol}_`)}`, params: { prefix: `${nameCol}_` } }],
    );
}

function reportLeftOut(table: Table, nameCol: string, places: Int32Array, { notice }: StageContext): void {
  const column = getColumn(table, nameCol);
  const unseen = new Set<string>();
  let [unnamed, unseenRows] = [0, 0];
  places.forEach((place, row) => {
    if (place >= 0) return;
    if (isMissing(column, row)) return void unnamed++;
    unseenRows++;
    if (unseen.size < 3) unseen.add(typedText(column, row));
  });
  if (unnamed > 0)
    notice({
      level: "warning",
      message: `${quoted(nameCol)} is missing in ${countOf(unnamed, "row")}, whose values are left out.`,
    });
  if (unseenRows > 0)
    notice({
      level: "warning",
      message: `The values of ${countOf(unseenRows, "row")} are left out, because no column was learned for their ${quoted(nameCol)}, such as ${quotedList([...unseen])}.`,
    });
}

/** For each new column and each group: how many values fall there, the row of the first, and their total. */
interface Cells {
  counts: Float64Array;
  firstRows: Uint32Array;
  totals: Float64Array;
}

function gather(
  source: Column,
  places: Int32Array,
  grouping: Grouping,
  width: number,
  combine: Pivoting["function"],
): Cells[] {
  const { rows, starts, firstRows } = grouping;
  const cells = Array.from({ length: width }, () => ({
    counts: new Float64Array(firstRows.length),
    firstRows: new Uint32Array(firstRows.length).fill(rows.length),
    totals: new Float64Array(firstRows.length).fill(NaN),
  }));
  const step = combine === "min" ? Math.min : combine === "max" ? Math.max : (a: number, b: number) => a + b;
  const values = source.type === "number" ? source.values : undefined;
  for (let group = 0; group < firstRows.length; group++) {
    for (let at = starts[group]; at < starts[group + 1]; at++) {
      const row = rows[at];
      if (places[row] < 0 || isMissing(source, row)) continue;
      const cell = cells[places[row]];
      const isFirst = cell.counts[group]++ === 0;
      if (isFirst) cell.firstRows[group] = row;
      if (values) cell.totals[group] = isFirst ? values[row] : step(cell.totals[group], values[row]);
    }
  }
  return cells;
}

export async function pivoted(
  table: Table,
  params: Pivoting,
  names: readonly string[],
  context: StageContext,
): Promise<Table> {
  const { nameCol, valueCol, function: combine, prefix } = params;
  const keys = keyColumns(table, params.groupCols);
  assertNamesUsable(keys, params, names);
  const grouping = await groupRows(table, keys, partOf(context.task, 0, 2));
  assertFits(
    3 * grouping.firstRows.length * names.length,
    `Making ${countOf(grouping.firstRows.length, "row")} of ${countOf(names.length, "column")}`,
    "Choose columns with fewer values.",
  );
  const places = placesOfNames(table, nameCol, names);
  reportLeftOut(table, nameCol, places, context);
  const source = getColumn(table, valueCol);
  const cells = gather(source, places, grouping, names.length, combine);
  await context.task.checkpoint(0.8);

  const shared = cells.reduce(
    (sum, { counts }) => counts.reduce((n, count) => n + Number(count > 1), sum),
    0,
  );
  if (shared > 0 && combine === "first")
    context.notice({
      level: "warning",
      message: `Several rows fall in ${countOf(shared, "cell")}, where only the first value is kept.`,
    });

  const columns = cells.map(({ counts, firstRows, totals }, at) => {
    const name = prefix + names[at];
    const numbers = combine === "count" ? counts : totals;
    if (combine === "mean") totals.forEach((total, group) => (totals[group] = total / counts[group]));
    const column: Column =
      combine === "first"
        ? asNewColumn(takeRowsOrMissing(source, table.rowCount, firstRows), name)
        : { type: "number", name, values: numbers };
    const where = `where ${nameCol} is ${names[at]}`;
    const explain = (group: number): Explanation => {
      if (counts[group] === 0) return { working: `this group has no ${valueCol} ${where}` };
      return combine === "first" || (counts[group] === 1 && combine !== "count")
        ? { working: `${valueCol} of row ${rowNumber(table, firstRows[group])} before`, note: where }
        : {
            working: `the ${combine} of this group's ${countOf(counts[group], "value")} of ${valueCol}`,
            note: where,
          };
    };
    return withWorking({ ...column, sources: [valueCol] }, explain);
  });
  return addColumns(
    { ...takeRows({ ...table, columns: keys }, grouping.firstRows), rowIds: undefined },
    columns,
  );
}
