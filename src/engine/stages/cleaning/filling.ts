import { UserError } from "../../problems";
import { asNewColumn, type Column, type ColumnOf, isMissing } from "../../table/column";
import { codeCounts } from "../../table/distinct";
import { cellLabel } from "../../table/labels";
import { takeColumnRows } from "../../table/rows";
import { missingCount } from "../../table/statistics";
import { addColumns, getColumn, rowNumber, type Table } from "../../table/table";
import { compareCodePoints } from "../../table/text";
import type { Task } from "../../task";
import { MILLISECONDS_PER_DAY } from "../../time";
import { countOf, quoted, shorten } from "../../wording";
import type { ColumnPair } from "../core/column-forms";
import { assertPinnedPerColumn, FIT_AGAIN } from "../core/pinned";
import type { SequenceParams } from "../core/sequence-params";
import { lookBack, reportOrder, type Sequences, sequencesOf } from "../core/sequences";
import type { Explanation, StageContext } from "../core/stage";
import { READERS, typedText, wantedNumber } from "../core/typed-values";
import { withWorking } from "../core/workings";
import { flaggedInputs, indicatorColumn } from "./indicators";
import { modeOf } from "./mode";
import { allTexts } from "../../table/text-list";

type PlainColumn = ColumnOf<"number" | "text" | "boolean" | "date">;

export interface Filling extends SequenceParams {
  strategy: "constant" | "mode" | "previous";
  value: string | undefined;
  addIndicator: boolean;
}

const plainColumn = (table: Table, name: string): PlainColumn =>
  getColumn(table, name, "number", "text", "boolean", "date");

/** Of equally common values, the smallest. */
function commonestOf(column: PlainColumn): string {
  if (column.type === "text") {
    const [codes, dictionary] = [column.codes, allTexts(column.dictionary)];
    const counts = codeCounts(codes, dictionary.length);
    const isBetter = (a: number, b: number): boolean =>
      (counts[a] - counts[b] || compareCodePoints(dictionary[b], dictionary[a])) > 0;
    return dictionary[counts.reduce((best, _, code) => (isBetter(code, best) ? code : best), 0)];
  }
  const known = Float64Array.from(column.values).filter((_, row) => !isMissing(column, row));
  return typedText(column, column.values.indexOf(modeOf(known)));
}

export async function modesOf(training: Table, pairs: readonly ColumnPair[], task: Task): Promise<string[]> {
  const modes: string[] = [];
  for (const { input } of pairs) {
    await task.checkpoint(modes.length / pairs.length);
    const column = plainColumn(training, input);
    if (missingCount(column) === training.rowCount)
      throw new UserError(
        `${quoted(input)} has no values, so none is the most common. Type a value instead.`,
        [{ label: "Type a value", params: { strategy: "constant" } }],
      );
    modes.push(commonestOf(column));
  }
  return modes;
}

const USUAL_VALUES: Partial<Record<Column["type"], string>> = {
  number: "0",
  text: "missing",
  boolean: "false",
};

/** What the constant strategy puts in a column of this type, as typed text. */
export function constantFor(type: Column["type"], { value }: Pick<Filling, "value">): string {
  return value ?? USUAL_VALUES[type] ?? "";
}

function filledWith(column: PlainColumn, name: string, text: string, { strategy }: Filling): Column {
  if (column.type === "text") {
    const texts = allTexts(column.dictionary);
    const dictionary = texts.includes(text) ? texts : [...texts, text];
    const fill = dictionary.indexOf(text);
    return { type: "text", name, dictionary, codes: column.codes.map((code) => (code < 0 ? fill : code)) };
  }
  const fill = wantedNumber(column.type, text);
  if (Number.isNaN(fill)) {
    const fault = text === "" ? "needs a value to fill it with" : `cannot be filled with ${quoted(text)}`;
    throw new UserError(
      `${quoted(column.name)} is a ${column.type} column, and ${fault}. Type ${READERS[column.type].example}, or fill it in a stage of its own.`,
      strategy === "mode" ? [FIT_AGAIN] : [],
    );
  }
  if (column.type === "boolean")
    return { type: "boolean", name, values: column.values.map((value) => (value < 0 ? fill : value)) };
  const values = column.values.map((value) => (Number.isNaN(value) ? fill : value));
  return column.type === "date"
    ? { type: "date", name, values, hasTime: column.hasTime || fill % MILLISECONDS_PER_DAY !== 0 }
    : { type: "number", name, values };
}

/** For each row, the last row up to it that has a value, or else itself. */
function lastKnownRows(column: Column, rowCount: number, sequences: Sequences): Uint32Array {
  return lookBack(sequences, new Uint32Array(rowCount), (rows, start, end, results) => {
    let known = -1;
    for (let at = start; at < end; at++) {
      if (!isMissing(column, rows[at])) known = rows[at];
      results[rows[at]] = known < 0 ? rows[at] : known;
    }
  });
}

function explained(column: Column, filled: Column, explainFill: (row: number) => Explanation): Column {
  return withWorking(filled, (row) =>
    isMissing(column, row)
      ? explainFill(row)
      : { working: shorten(cellLabel(column, row), 60), note: "not missing, so left as it is" },
  );
}

function filledFromPrevious(
  table: Table,
  pair: ColumnPair,
  sequences: Sequences,
  context: StageContext,
): Column {
  const column = plainColumn(table, pair.input);
  const known = lastKnownRows(column, table.rowCount, sequences);
  const filled = asNewColumn(takeColumnRows(column, known), pair.output);
  const left = missingCount(filled);
  if (left > 0)
    context.notice({
      level: "info",
      message: `${quoted(pair.input)} stays missing in ${countOf(left, "row")} with no previous value.`,
    });
  return explained(column, filled, (row) =>
    known[row] === row
      ? { working: "no previous value" }
      : {
          working: `${pair.input} of row ${rowNumber(table, known[row])}`,
          note: "the last that has a value",
        },
  );
}

export async function addFilled(
  table: Table,
  pairs: readonly ColumnPair[],
  params: Filling,
  { modes }: { modes: string[] },
  context: StageContext,
): Promise<Table> {
  const isMode = params.strategy === "mode";
  if (isMode) assertPinnedPerColumn("modes", modes, pairs.length);
  const sequences =
    params.strategy === "previous" ? await sequencesOf(table, params, context.task) : undefined;
  if (sequences) reportOrder(table, params, sequences, context);
  if (isMode && params.groupCols.length > 0)
    context.notice({
      level: "info",
      message:
        "The most common value is that of all training rows. Groups count only for the previous value.",
      fixes: [{ label: "Remove the groups", params: { groupCols: undefined } }],
    });
  const added: Column[] = [];
  for (const [at, pair] of pairs.entries()) {
    await context.task.checkpoint(at / pairs.length);
    if (sequences) {
      added.push(filledFromPrevious(table, pair, sequences, context));
      continue;
    }
    const column = plainColumn(table, pair.input);
    const filled = filledWith(
      column,
      pair.output,
      isMode ? modes[at] : constantFor(column.type, params),
      params,
    );
    const working = isMode ? `the most common ${pair.input}` : "the fill value";
    added.push(explained(column, filled, () => ({ working, note: "this row had no value" })));
  }
  for (const input of flaggedInputs(params, pairs)) {
    const column = getColumn(table, input);
    added.push(indicatorColumn(input, table.rowCount, (row) => isMissing(column, row)));
  }
  return addColumns(table, added);
}
