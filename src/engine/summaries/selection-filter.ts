import { type StageDraft, UserError } from "../problems";
import type { Condition } from "../stages/tables/conditions";
import { cellAt } from "../table/cells";
import type { ColumnOf } from "../table/column";
import { missingCount } from "../table/statistics";
import { columnsOfType, findColumn, getColumn, type Table } from "../table/table";
import { slotName } from "../table/vector";
import { formatDate } from "../wording";
import { groupColumn, maskOf, type SelectedRange, type Selection, selectedRows } from "./selection";

export interface SelectionFilter {
  draft: StageDraft;
  /** The cell replaces a column that the conditions test, so the stage must come before it. */
  goesBefore: boolean;
}

type Ordered = ColumnOf<"number" | "date">;

/** A short number that `end` can be rounded to without taking in `neighbour`, the next value outside. */
function boundText(column: Ordered, end: number, neighbour: number): string {
  if (column.type === "date") return column.hasTime ? new Date(end).toISOString() : formatDate(end, false);
  if (Number.isInteger(end)) return String(end);
  const away = Math.sign(neighbour - end);
  for (let digits = 3; digits < 17; digits++) {
    const step = 10 ** (Math.floor(Math.log10(Math.abs(end))) + 1 - digits);
    const bound = Number((away * Math.ceil((away * end) / step) * step).toPrecision(digits));
    if (away * (bound - end) >= 0 && away * (neighbour - bound) > 0) return String(bound);
  }
  return String(end);
}

/** The two bounds on `column` that hold the marked rows and no other, if there are such. */
function boundsOn(column: Ordered, mask: Uint8Array): [string, string] | undefined {
  const { values } = column;
  let [low, high, below, above] = [Infinity, -Infinity, -Infinity, Infinity];
  for (let row = 0; row < mask.length; row++) {
    if (!mask[row]) continue;
    low = Math.min(low, values[row]);
    high = Math.max(high, values[row]);
  }
  if (!(low <= high)) return undefined;
  for (let row = 0; row < mask.length; row++) {
    if (mask[row] || Number.isNaN(values[row])) continue;
    if (values[row] < low) below = Math.max(below, values[row]);
    else if (values[row] > high) above = Math.min(above, values[row]);
    else return undefined;
  }
  return [boundText(column, low, below), boundText(column, high, above)];
}

/** FilterRows tests neither slots nor row numbers, but a plain column may rise with them. */
function standIns(table: Table, { column: name, slot = 0 }: SelectedRange): Ordered[] {
  const ordered = columnsOfType(table, "number", "date");
  if (name === undefined) return ordered;
  const column = getColumn(table, name);
  const wanted = column.type === "vector" ? slotName(column, slot) : name;
  return ordered.filter((other) => other.name === wanted);
}

function gapCondition(table: Table, column: string): Condition[] {
  return missingCount(getColumn(table, column)) > 0
    ? [{ column, operator: "isMissing", value: undefined }]
    : [];
}

function rangeConditions(table: Table, range: SelectedRange, keeps: boolean): Condition[] {
  const mask = maskOf(table, { ranges: [range] });
  for (const standIn of standIns(table, range)) {
    const bounds = boundsOn(standIn, mask);
    if (!bounds) continue;
    const column = standIn.name;
    return [
      { column, operator: keeps ? ">=" : "<", value: bounds[0] },
      { column, operator: keeps ? "<=" : ">", value: bounds[1] },
      ...(keeps ? [] : gapCondition(table, column)),
    ];
  }
  throw new UserError(
    range.column === undefined
      ? "FilterRows tests columns, and no column follows the order of these rows. Draw the lines over a column and select again."
      : "FilterRows cannot test one slot of a vector. Select these rows in a chart of plain columns.",
  );
}

function groupConditions(table: Table, column: string, row: number, keeps: boolean): Condition[] {
  const value = cellAt(groupColumn(table, column), row);
  if (value === null) return [{ column, operator: keeps ? "isMissing" : "isPresent", value: undefined }];
  const test: Condition = { column, operator: keeps ? "=" : "!=", value: String(value) };
  return keeps ? [test] : [test, ...gapCondition(table, column)];
}

/** A FilterRows stage that keeps exactly the rows selected in `source`, or exactly the others. */
export function filterFor(
  source: Table,
  output: Table,
  selection: Selection,
  keeps: boolean,
): SelectionFilter {
  const { rows } = selectedRows(source, selection);
  if (rows.length === 0) throw new UserError("No rows are selected. Select a wider range.");
  const conditions = [
    ...selection.ranges.flatMap((range) => rangeConditions(source, range, keeps)),
    ...(selection.group ? groupConditions(source, selection.group.column, rows[0], keeps) : []),
  ].map(({ value, ...test }) => (value === undefined ? test : { ...test, value }));
  return {
    draft: { stage: "FilterRows", params: { conditions, match: keeps ? "all" : "any" } },
    goesBefore: conditions.some(({ column }) => findColumn(output, column) !== findColumn(source, column)),
  };
}
