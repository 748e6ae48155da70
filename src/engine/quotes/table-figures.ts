import type { Figure } from "../notebook/figures";
import { UserError } from "../problems";
import { cellAt, type CellValue } from "../table/cells";
import { type Column, isMissing } from "../table/column";
import { distinctCount, usedCodeCount } from "../table/distinct";
import { cellLabel } from "../table/labels";
import { skewnessOf } from "../table/moments";
import { quantilesOf } from "../table/quantiles";
import { rowsWhere, takeColumnRows } from "../table/rows";
import { missingCount, statisticsOf } from "../table/statistics";
import { findColumn, rowNumber, type Table } from "../table/table";
import { slotName, slotValues } from "../table/vector";
import { quoted } from "../wording";

/** A mean this small beside the values is what rounding leaves of 0. */
const ROUNDING = 1e-12;

function columnOf(table: Table, name: unknown): Column {
  if (name === undefined) throw new UserError("it names no column");
  const column = findColumn(table, String(name));
  if (!column) throw new UserError(`no column ${quoted(String(name))}`);
  return column;
}

/** The column, or one slot of a vector as a column. */
function subjectOf(table: Table, [name, slot]: Figure["of"]): Column {
  const column = columnOf(table, name);
  if (slot === undefined) return column;
  if (column.type === "vector")
    for (let at = 0; at < column.size; at++)
      if (slot === at || slot === slotName(column, at))
        return { type: "number", name: column.name, values: slotValues(column, at, table.rowCount) };
  throw new UserError(`${quoted(column.name)} has no slot ${quoted(String(slot))}`);
}

function numbersOf(column: Column): Float64Array {
  if (column.type !== "number") throw new UserError(`${quoted(column.name)} is not a number column`);
  return column.values;
}

function meanOf(values: Float64Array): number {
  const { mean, std } = statisticsOf(values);
  return Math.abs(mean) < ROUNDING * std ? 0 : mean;
}

const medianOf = (values: Float64Array): number => quantilesOf(values, [0.5])[0];

function matches(cell: CellValue, wanted: Figure["is"]): boolean {
  return [cell].flat().some((value) => value !== null && String(value) === String(wanted));
}

function conditionOf(table: Table, { where, is, below, above }: Figure): (row: number) => boolean {
  if ((where === undefined) !== ((is ?? below ?? above) === undefined))
    throw new UserError("“where” goes together with “is”, “below” or “above”");
  if (where === undefined) return () => true;
  const column = columnOf(table, where);
  if (is !== undefined) return (row) => matches(cellAt(column, row), is);
  const values = numbersOf(column);
  const [high, low] = [below, above].map((bound) =>
    bound === "mean" ? meanOf(values) : bound === "median" ? medianOf(values) : bound,
  );
  return (row) => (high === undefined || values[row] < high) && (low === undefined || values[row] > low);
}

/** Gives nothing when the figure is about every row. */
function chosenRows(table: Table, figure: Figure): Uint32Array | undefined {
  const { row: only, exceptRow, where } = figure;
  const isMet = conditionOf(table, figure);
  if ((only ?? exceptRow ?? where) === undefined) return undefined;
  return rowsWhere(table.rowCount, (row) => {
    const number = rowNumber(table, row);
    return number === (only ?? number) && number !== exceptRow && isMet(row);
  });
}

function valueIn(column: Column, row: number): number | string {
  if (isMissing(column, row)) return "missing";
  return column.type === "number" ? column.values[row] : cellLabel(column, row);
}

function distinctIn(column: Column): number {
  if (column.type === "vector") throw new UserError(`${quoted(column.name)} is a vector column`);
  if (column.type === "boolean") return usedCodeCount(column.values, 2);
  return "codes" in column
    ? usedCodeCount(column.codes, column.dictionary.length)
    : distinctCount(column.values);
}

/** A figure about a table or one of its columns. A refusal is a few words that can stand in a sentence. */
export function tableFigure(table: Table, figure: Figure): number | string {
  const { name } = figure;
  const rows = chosenRows(table, figure);
  const rowCount = rows?.length ?? table.rowCount;
  if (name === "rows") return rowCount;
  if (name === "columns") return table.columns.length;
  const whole = subjectOf(table, figure.of);
  if (name === "value") {
    if (rowCount === 0) throw new UserError(figure.row ? `no row ${figure.row}` : "no such row");
    return valueIn(whole, rows?.[0] ?? 0);
  }
  const column = rows ? takeColumnRows(whole, rows) : whole;
  if (name === "missing") return missingCount(column);
  if (name === "distinct") return distinctIn(column);
  if (name === "size" || name === "stored") {
    if (column.type !== "vector") throw new UserError(`${quoted(column.name)} is not a vector column`);
    return name === "size" ? column.size : column.storage.values.length;
  }
  const values = numbersOf(column);
  const statistics = statisticsOf(values);
  if (statistics.count === 0) throw new UserError(`${quoted(column.name)} has no values`);
  if (name === "min" || name === "max" || name === "std") return statistics[name];
  return name === "mean" ? meanOf(values) : name === "median" ? medianOf(values) : skewnessOf(values);
}
