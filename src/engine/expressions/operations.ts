import { inBatches } from "../batches";
import { PATTERN_SECONDS } from "../java-pattern/time-limit";
import { type Coding, jointCoding } from "../table/coding";
import { codeCounts } from "../table/distinct";
import { pick } from "../table/pick";
import type { Task } from "../task";
import { type Cells, readerOf, type Texts, varies } from "./cells";
import { resultTexts } from "./result-texts";
import type { Value } from "./tree";

/** What a call or a lookup does to one row. */
export interface Operation {
  apply(...values: Value[]): Value | boolean | undefined;
  givesText: boolean;
  seesMissing?: boolean;
  /** Set if it needs a time limit. */
  timeMessage?: string;
}

/** A call that boxes its values costs about as much as this many steps of arithmetic. */
const STEPS_PER_VALUE = 20;
/** Finding the rows that are alike pays if there are at least this many of each. */
const LEAST_REPEATS = 16;

/** A function of one or two numbers, without a list of arguments for each row. */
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
  return { values, isTemporary: true };
}

async function onRows(operation: Operation, args: Cells[], count: number, task: Task): Promise<Cells> {
  const { apply, givesText, seesMissing, timeMessage } = operation;
  const texts = givesText ? resultTexts(count) : undefined;
  const values = new Float64Array(texts ? 0 : count);
  const readers = args.map(readerOf);
  const given = readers.map((read) => read(0));
  const varying = [...args.keys()].filter((at) => varies(args[at]));
  const visit = (start: number, end: number): void => {
    for (let row = start; row < end; row++) {
      for (let at = 0; at < varying.length; at++) given[varying[at]] = readers[varying[at]](row);
      const result = seesMissing || !given.includes(null) ? apply(...given) : null;
      if (!texts) values[row] = Number(result ?? NaN);
      else if (typeof result === "string") texts.set(row, result);
    }
  };
  const lengths = args.map((cells) =>
    Math.max(0, ...(cells.dictionary?.slice(0, 30) ?? []).map((text) => text.length)),
  );
  const steps = count * lengths.reduce((sum, length) => sum + STEPS_PER_VALUE + length, 0);
  await inBatches(count, steps, task, (start, end) =>
    timeMessage
      ? task.timeLimited(PATTERN_SECONDS * 1000, timeMessage, () => visit(start, end))
      : visit(start, end),
  );
  return texts?.finish() ?? { values, isTemporary: true };
}

/** Works on each distinct text once, and gives every row the result of its text. */
async function onDictionary(operation: Operation, args: Cells[], texts: Texts, task: Task): Promise<Cells> {
  const { values: codes, dictionary } = texts;
  const counts = codeCounts(codes, dictionary.length);
  // Place 0 stands for missing, and so does a text that no row uses.
  const entries = new Int32Array(dictionary.length + 1).fill(-1);
  for (let code = 0; code < counts.length; code++) if (counts[code] > 0) entries[code + 1] = code;
  const distinct = args.map((cells) => (cells === texts ? { values: entries, dictionary } : cells));
  const results = await onRows(operation, distinct, entries.length, task);
  const values = results.dictionary ? new Int32Array(codes.length) : new Float64Array(codes.length);
  for (let row = 0; row < codes.length; row++) values[row] = results.values[codes[row] + 1];
  return { ...results, values } as Cells;
}

function holdsNegativeZero({ values, dictionary }: Cells): boolean {
  if (!dictionary) for (let row = 0; row < values.length; row++) if (Object.is(values[row], -0)) return true;
  return false;
}

/** The combinations of values, if they are few. A coding takes −0 for 0, which some functions tell apart. */
function fewCombinations(varying: readonly Cells[], rowCount: number): Coding | undefined {
  if (varying.length === 0) return undefined;
  const coding = jointCoding(
    varying.map(({ values }) => values),
    rowCount / LEAST_REPEATS,
  );
  return coding && !varying.some(holdsNegativeZero) ? coding : undefined;
}

function picked(cells: Cells, rows: Uint32Array | Int32Array): Cells {
  return { values: pick(cells.values, rows), dictionary: cells.dictionary, isTemporary: true } as Cells;
}

/** The operation's result in every row, by the quickest way that suits its arguments. */
export async function run(operation: Operation, args: Cells[], rowCount: number, task: Task): Promise<Cells> {
  const { apply, givesText, seesMissing } = operation;
  const varying = args.filter(varies);
  const count = varying.length > 0 ? rowCount : 1;
  const [only] = varying;
  if (only?.dictionary && only.dictionary.length <= rowCount && varying.every((cells) => cells === only))
    return onDictionary(operation, args, only, task);
  const hasNoText = !givesText && args.every(({ dictionary }) => !dictionary);
  const isArithmetic =
    hasNoText && !seesMissing && args.length > 0 && args.length === apply.length && args.length <= 2;
  const onEach = (some: Cells[], length: number): Promise<Cells> =>
    isArithmetic ? onNumbers(apply, some, length, task) : onRows(operation, some, length, task);
  const coding = fewCombinations(varying, rowCount);
  if (!coding) return onEach(args, count);
  const { firstRows, codeOfRow } = coding;
  const distinct = args.map((cells) => (varies(cells) ? picked(cells, firstRows) : cells));
  return picked(await onEach(distinct, firstRows.length), codeOfRow);
}
