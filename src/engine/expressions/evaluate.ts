import { inBatches, partOf } from "../batches";
import { PATTERN_SECONDS, slowPatternMessage } from "../java-pattern/time-limit";
import { UserError } from "../problems";
import type { Column } from "../table/column";
import { codeCounts } from "../table/distinct";
import { getColumn, type Table } from "../table/table";
import { Dictionary } from "../table/text";
import type { Task } from "../task";
import { type Expression, fixedValues, isTime, partsOf, type Value } from "./tree";
import { allTexts } from "../table/text-list";

/** One value for each row, or a single one for all. Whatever is not text is a double, with NaN for missing. */
type Cells = Numbers | Texts;
type Numbers = { values: Float64Array; dictionary?: undefined };
type Texts = { values: Int32Array; dictionary: readonly string[] };

/** What a call or a lookup does to one row. */
interface Operation {
  apply(...values: Value[]): Value | boolean | undefined;
  givesText: boolean;
  seesMissing?: boolean;
  /** Set if it needs a time limit. */
  timeMessage?: string;
}

/** About 500 MB, which a browser tab can still hold. */
const MOST_CHARACTERS = 2 ** 28;
/** A call that boxes its values costs about as much as this many steps of arithmetic. */
const STEPS_PER_VALUE = 20;

function cellsOf(column: Column): Cells {
  if (column.type === "text") return { values: column.codes, dictionary: allTexts(column.dictionary) };
  if (column.type === "number" || column.type === "date") return { values: column.values };
  const flags = (column as Extract<Column, { type: "boolean" }>).values;
  const values = new Float64Array(flags.length);
  for (let row = 0; row < flags.length; row++) values[row] = flags[row] < 0 ? NaN : flags[row];
  return { values };
}

function valueAt({ values, dictionary }: Cells, row: number): Value {
  const value = values[values.length === 1 ? 0 : row];
  if (dictionary) return value < 0 ? null : dictionary[value];
  return Number.isNaN(value) ? null : value;
}

/** Plain arithmetic, which is most of the work, without a list of arguments for each row. */
async function onNumbers(
  apply: Operation["apply"],
  [first, second = first]: Cells[],
  count: number,
  task: Task,
): Promise<Cells> {
  const [left, right, values] = [first.values, second.values, new Float64Array(count)];
  const [leftStep, rightStep] = [Number(left.length > 1), Number(right.length > 1)];
  await inBatches(count, 4 * count, task, (start, end) => {
    for (let row = start; row < end; row++) {
      const x = left[row * leftStep];
      const y = right[row * rightStep];
      values[row] = Number.isNaN(x) || Number.isNaN(y) ? NaN : Number(apply(x, y) ?? NaN);
    }
  });
  return { values };
}

async function onRows(operation: Operation, args: Cells[], count: number, task: Task): Promise<Cells> {
  const { apply, givesText, seesMissing, timeMessage } = operation;
  const dictionary = new Dictionary();
  const values = givesText ? new Int32Array(count) : new Float64Array(count);
  const given = args.map((cells) => valueAt(cells, 0));
  const varying = [...args.keys()].filter((at) => args[at].values.length > 1);
  let characters = 0;
  const visit = (start: number, end: number): void => {
    for (let row = start; row < end; row++) {
      for (const at of varying) given[at] = valueAt(args[at], row);
      const result = seesMissing || !given.includes(null) ? apply(...given) : null;
      if (typeof result !== "string") values[row] = givesText ? -1 : Number(result ?? NaN);
      else {
        const known = dictionary.texts.length;
        values[row] = dictionary.codeOf(result);
        if (values[row] === known && (characters += result.length) > MOST_CHARACTERS)
          throw new UserError(
            "The formula makes more text than fits in memory. Make shorter texts, or use fewer rows.",
          );
      }
    }
  };
  const lengths = args.map(({ dictionary: texts = [] }) =>
    Math.max(0, ...texts.slice(0, 30).map((text) => text.length)),
  );
  const steps = count * lengths.reduce((sum, length) => sum + STEPS_PER_VALUE + length, 0);
  await inBatches(count, steps, task, (start, end) =>
    timeMessage
      ? task.timeLimited(PATTERN_SECONDS * 1000, timeMessage, () => visit(start, end))
      : visit(start, end),
  );
  return givesText
    ? { values: values as Int32Array, dictionary: dictionary.texts }
    : { values: values as Float64Array };
}

/** Works on each distinct text once, and gives every row the result of its text. */
async function onDictionary(operation: Operation, args: Cells[], texts: Texts, task: Task): Promise<Cells> {
  const { values: codes, dictionary } = texts;
  const counts = codeCounts(codes, dictionary.length);
  // Place 0 stands for missing, and so does a text that no row uses.
  const entries = new Int32Array(dictionary.length + 1).map((_, at) =>
    at > 0 && counts[at - 1] > 0 ? at - 1 : -1,
  );
  const distinct = args.map((cells) => (cells === texts ? { values: entries, dictionary } : cells));
  const results = await onRows(operation, distinct, entries.length, task);
  const values = results.dictionary ? new Int32Array(codes.length) : new Float64Array(codes.length);
  for (let row = 0; row < codes.length; row++) values[row] = results.values[codes[row] + 1];
  return { ...results, values } as Cells;
}

function run(operation: Operation, args: Cells[], rowCount: number, task: Task): Promise<Cells> {
  const varying = args.filter(({ values }) => values.length > 1);
  const count = varying.length > 0 ? rowCount : 1;
  const [only] = varying;
  if (only?.dictionary && only.dictionary.length <= rowCount && varying.every((cells) => cells === only))
    return onDictionary(operation, args, only, task);
  const isArithmetic =
    !operation.givesText && !operation.seesMissing && args.every(({ dictionary }) => !dictionary);
  return isArithmetic && args.length > 0 && args.length === operation.apply.length && args.length <= 2
    ? onNumbers(operation.apply, args, count, task)
    : onRows(operation, args, count, task);
}

function toColumn(name: string, { type }: Expression, cells: Cells, rowCount: number): Column {
  const spread = <Values extends Float64Array | Int32Array>(
    values: Values,
    blank: new (length: number) => Values,
  ): Values => (values.length === rowCount ? values : (new blank(rowCount).fill(values[0]) as Values));
  if (cells.dictionary)
    return { type: "text", name, codes: spread(cells.values, Int32Array), dictionary: cells.dictionary };
  const values = spread(cells.values, Float64Array);
  if (isTime(type)) return { type: "date", name, values, hasTime: type === "timestamp" };
  if (type !== "boolean") return { type: "number", name, values };
  const flags = new Int8Array(rowCount);
  for (let row = 0; row < rowCount; row++) flags[row] = Number.isNaN(values[row]) ? -1 : values[row];
  return { type, name, values: flags };
}

/** The expression's value in every row, a column at a time. */
export async function evaluate(
  expression: Expression,
  table: Table,
  name: string,
  task: Task,
): Promise<Column> {
  const partCount = partsOf(expression).size;
  let done = 0;
  const nextTask = (): Task => partOf(task, Math.min(done++, partCount - 1), partCount);

  async function cellsFor(part: Expression): Promise<Cells> {
    const givesText = part.type === "text";
    if (part.kind === "literal" || table.rowCount === 0) {
      const value = part.kind === "literal" ? part.value : null;
      if (!givesText) return { values: Float64Array.of((value as number | null) ?? NaN) };
      return value === null
        ? { values: Int32Array.of(-1), dictionary: [] }
        : { values: Int32Array.of(0), dictionary: [value as string] };
    }
    if (part.kind === "column") return cellsOf(getColumn(table, part.name));
    if (part.kind === "lookup") {
      const { results, otherwise } = part;
      const apply = (key: number | string): Value | undefined =>
        results.has(key) ? results.get(key) : otherwise === undefined ? key : otherwise;
      return run({ apply, givesText }, [await cellsFor(part.subject)], table.rowCount, nextTask());
    }
    const args: Cells[] = [];
    for (const arg of part.args) args.push(await cellsFor(arg));
    const { entry } = part;
    const fixed = fixedValues(part.args);
    const operation: Operation = {
      apply: entry.evaluate(fixed) as Operation["apply"],
      givesText,
      seesMissing: entry.seesMissing,
      timeMessage: entry.canRunLong ? slowPatternMessage(String(fixed[1])) : undefined,
    };
    return run(operation, args, table.rowCount, nextTask());
  }

  return toColumn(name, expression, await cellsFor(expression), table.rowCount);
}
