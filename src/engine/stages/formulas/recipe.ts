import { partOf } from "../../batches";
import type { Kit } from "../../expressions/kit";
import type { Expression } from "../../expressions/tree";
import type { RawParams } from "../../problems";
import { type Column, type ColumnType, isMissing } from "../../table/column";
import { cellLabel } from "../../table/labels";
import { rowsWhere } from "../../table/rows";
import { addColumns, getColumn, rowNumber, type Table } from "../../table/table";
import type { Task } from "../../task";
import { listOf, quoted } from "../../wording";
import { type BothForms, bothForms, type ColumnPair } from "../core/column-forms";
import type { Param } from "../core/params";
import type { Picture } from "../core/picture";
import type { StageRun, ValueAddress } from "../core/stage";
import type { ValueEditor } from "./values.picture";

const MOST_SEARCHED_ROWS = 10_000;

/** A new column, as an expression. */
export interface Computed {
  name: string;
  expression: Expression;
}

/** All that a stage with a form does. The app evaluates it, and each export prints it. */
export type Recipe<P> = (kit: Kit, params: P) => Computed[];

export async function evaluateAll(
  table: Table,
  computed: readonly Computed[],
  task: Task,
): Promise<Column[]> {
  const { evaluate } = await import("../../expressions/evaluate");
  const columns: Column[] = [];
  for (const { name, expression } of computed)
    columns.push(await evaluate(expression, table, name, partOf(task, columns.length, computed.length)));
  return columns;
}

export async function addComputed<P>(table: Table, recipe: Recipe<P>, params: P, task: Task): Promise<Table> {
  const { kitFor } = await import("../../expressions/kit");
  return addColumns(table, await evaluateAll(table, recipe(kitFor({ fields: table.columns }), params), task));
}

type Declared<Names extends keyof BothForms> = { [Name in Names]: Param<BothForms[Name]> };

/** The parameters that name columns, in two parts so that a stage's own settings can stand between them. */
export function columnParams(
  ...accepts: ColumnType[]
): [Declared<"inputCol" | "inputCols">, Declared<"outputCol" | "outputCols">] {
  const { inputCol, inputCols, ...outputs } = bothForms(accepts);
  return [{ inputCol, inputCols }, outputs];
}

/** A suggestion that changes the columns where they stand. */
export function inPlace(columns: readonly Column[], settings: RawParams = {}): RawParams | undefined {
  return columns.length > 0
    ? { inputCols: columns.map(({ name }) => name), ...settings, replace: true }
    : undefined;
}

/** A cell in a sentence: text is quoted, so that spaces show. */
export function cellInWords(column: Column, row: number): string {
  return column.type === "text" && !isMissing(column, row)
    ? quoted(cellLabel(column, row))
    : cellLabel(column, row);
}

/** The rows that have a value in `input` and none in `output`, and the first few such values with their rows. */
export function lostCells(table: Table, { input, output }: ColumnPair): { count: number; examples: string } {
  const [before, after] = [getColumn(table, input), getColumn(table, output)];
  const rows = rowsWhere(table.rowCount, (row) => isMissing(after, row) && !isMissing(before, row));
  const firstRows = new Map<string, number>();
  for (const row of rows.subarray(0, MOST_SEARCHED_ROWS))
    if (!firstRows.has(cellInWords(before, row))) firstRows.set(cellInWords(before, row), row);
  const examples = [...firstRows].slice(0, 4).map(([cell, row]) => `${cell} (row ${rowNumber(table, row)})`);
  return { count: rows.length, examples: listOf(examples, 4) + (firstRows.size > 4 ? ", among others" : "") };
}

/** The input behind one of a stage's new columns. */
export function inputOf({ read, added }: StageRun<unknown, unknown>, output: string): Column {
  return read.length === 1 ? read[0] : read[added.findIndex(({ name }) => name === output)];
}

/** The first value that the stage changed, which teaches more than one that it left alone. */
export function firstChange(run: StageRun<unknown, unknown>): ValueAddress | undefined {
  const [output] = run.added;
  const input = inputOf(run, output.name);
  for (let row = 0; row < Math.min(run.output.rowCount, MOST_SEARCHED_ROWS); row++)
    if (cellLabel(input, row) !== cellLabel(output, row)) return { column: output.name, slot: 0, row };
  return undefined;
}

/** For a stage whose every new column comes from one input. */
export async function pictureOfValues(
  run: StageRun<unknown, unknown>,
  choices: RawParams,
  editor?: ValueEditor,
): Promise<Picture> {
  const { valuesPicture } = await import("./values.picture");
  const shown = run.added.map(({ name }) => ({
    inputs: [inputOf(run, name)],
    output: getColumn(run.output, name),
  }));
  return valuesPicture(shown, run.output.rowCount, choices, editor);
}
