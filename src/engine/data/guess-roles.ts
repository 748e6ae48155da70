import type { Role } from "../notebook/roles";
import { type Column, isMissing, type NumberColumn, type TextColumn } from "../table/column";
import { areWhole, fewValuesOf } from "../table/distinct";
import { namedWith, wordsOf } from "../table/name-words";
import type { Table } from "../table/table";

/** With fewer rows, values rise or differ by chance. */
const FEWEST_ROWS = 20;
/** Rows that a guess looks at, so that it costs little before the table is on screen. */
const ROWS_SEEN = 20_000;

const isNamedAsId = namedWith("id uuid guid", true);
const isNamedAsKey = namedWith("key no nr num number code ref index idx row serial sku", true);
const isNamedAfterThing = namedWith(
  "customer client account order invoice user member patient student employee product item ticket phone",
);
const isNamedAsCounter = namedWith("counter index idx seq sequence sample row frame", true);
const isNamedAsMoment = namedWith(
  "time timestamp stamp date datetime epoch unix ts t at created updated modified",
);
const CLOCK_NAMES = new Set("time timestamp t year date day seconds sec ms elapsed".split(" "));
const TARGET_NAMES = /^(target|label|class|outcome|response|survived|churn(ed)?|diagnosis)$/;
const LAST_COLUMN_TARGET_NAMES = /(^| )(target|label|class|price|quality)$/;

const AMOUNT_OR_DATE = /^\W{0,2}[\d, ]*[.,]\d+\W{0,2}$|^\d{1,4}([/.-])\d\d?\1\d{1,4}\b(?![/.-])/;

/** The years 1990 to 2100, in Unix seconds. */
const UNIX_SECONDS = [631_152_000, 4_102_444_800];

function shareOfSteps(values: Float64Array, holds: (step: number) => boolean): number {
  let count = 0;
  for (let row = 1; row < values.length; row++) if (holds(values[row] - values[row - 1])) count++;
  return count / (values.length - 1);
}

/** 1000 for Unix seconds, 1 for Unix milliseconds, and nothing for numbers that can be neither. */
export function millisecondsPerUnit(values: Float64Array): number | undefined {
  const seen = values.subarray(0, ROWS_SEEN);
  return [1000, 1].find((unit) => {
    const [earliest, latest] = UNIX_SECONDS.map((seconds) => (seconds * 1000) / unit);
    return !seen.every(Number.isNaN) && !seen.some((value) => value < earliest || value >= latest);
  });
}

function isUnixTime(name: string, values: Float64Array): boolean {
  if (!millisecondsPerUnit(values)) return false;
  if (isNamedAsMoment(name)) return true;
  // Sorted amounts rise too, but over a far wider range than a recording's clock.
  const rises = values.length >= FEWEST_ROWS && shareOfSteps(values, (step) => step >= 0) > 0.95;
  return rises && values.at(-1)! > values[0] && values.at(-1)! < 1.25 * values[0];
}

function isCounter(name: string, values: Float64Array): boolean {
  const share = shareOfSteps(values, (step) => step === 1);
  if (isNamedAsCounter(name) || /^(unnamed|column)?[\W_\d]*$/i.test(name)) return share > 0.9;
  // The hour of the day also steps by one, but starts again far more often than this.
  return values.length > FEWEST_ROWS && share > 0.99;
}

function roleOfNumbers({ name, values: all }: NumberColumn): Role | undefined {
  const values = all.subarray(0, ROWS_SEEN);
  if (isNamedAsId(name) && areWhole(values)) return "id";
  if (isUnixTime(name, values)) return "time";
  const isClock = CLOCK_NAMES.has(wordsOf(name)[0]) && wordsOf(name).length <= 2;
  if (isClock && values.length >= 5 && shareOfSteps(values, (step) => step > 0) === 1) return "time";
  if (!areWhole(values)) return undefined;
  const isKey = isNamedAsKey(name) && values.length >= FEWEST_ROWS && new Set(values).size === values.length;
  const numbersThings = isNamedAsKey(name) && isNamedAfterThing(name) && !fewValuesOf(values);
  return isKey || numbersThings || isCounter(name, values) ? "id" : undefined;
}

function roleOfTexts({ name, codes, dictionary }: TextColumn): Role | undefined {
  if (isNamedAsId(name)) return "id";
  if (codes.length < FEWEST_ROWS || dictionary.length < 0.99 * codes.length) return undefined;
  // Sentences are all different too, but they are features.
  const seen = dictionary.slice(0, 200);
  // So are amounts and dates that one stray cell has made text.
  if (seen.filter((text) => AMOUNT_OR_DATE.test(text)).length > seen.length / 2) return undefined;
  const words = seen.reduce((sum, text) => sum + text.split(" ").length, 0) / seen.length;
  return words < 1.5 || (words <= 5 && wordsOf(name).at(-1) === "name") ? "id" : undefined;
}

function roleOfColumn(column: Column): Role | undefined {
  if (column.type === "date") return "time";
  if (column.type === "number") return roleOfNumbers(column);
  return column.type === "text" ? roleOfTexts(column) : undefined;
}

/** The columns that have no value in any test row. */
export function emptyInTestRows({ columns, isTest }: Table): string[] {
  const first = isTest?.indexOf(1) ?? -1;
  if (!isTest || first < 0) return [];
  const isEmpty = (column: Column): boolean =>
    isTest.subarray(first).every((flag, at) => !flag || isMissing(column, first + at));
  return columns.filter(isEmpty).map(({ name }) => name);
}

/** The one column that the test table lacks, or else one with a name that targets usually have. */
function guessTarget(candidates: readonly Column[], lackedByTest: readonly string[]): Column | undefined {
  if (lackedByTest.length === 1) return candidates.find(({ name }) => name === lackedByTest[0]);
  if (candidates.length < 2) return undefined;
  const plainName = (column: Column): string => wordsOf(column.name).join(" ");
  const last = candidates.at(-1)!;
  return (
    candidates.find((column) => TARGET_NAMES.test(plainName(column))) ??
    (candidates.length >= 10 && LAST_COLUMN_TARGET_NAMES.test(plainName(last)) ? last : undefined)
  );
}

/** The columns that do not look like features. `lackedByTest` names those that a second table does not have. */
export function guessRoles(
  table: Table,
  lackedByTest: readonly string[] = [],
  ignored: readonly string[] = [],
): Map<string, Role> {
  const roles = new Map<string, Role>();
  for (const column of table.columns) {
    const role = ignored.includes(column.name) ? "ignored" : roleOfColumn(column);
    if (role) roles.set(column.name, role);
  }
  const candidates = table.columns.filter(({ name }) => !roles.has(name));
  const target = guessTarget(candidates, lackedByTest);
  if (target) roles.set(target.name, "target");
  return roles;
}

/** The user's choices over the guesses. A chosen target replaces a guessed one. */
export function withRoles(
  table: Table,
  guessed: ReadonlyMap<string, Role>,
  chosen: Readonly<Record<string, Role>>,
): Table {
  const hasTarget = table.columns.some(({ name }) => chosen[name] === "target");
  const kept = [...guessed].filter(([, role]) => !(hasTarget && role === "target"));
  const split = table.columns.filter((column) => "marksSplit" in column);
  const marks = split.map(({ name }): [string, Role] => [name, "ignored"]);
  return { ...table, roles: new Map([...kept, ...marks, ...Object.entries(chosen)]) };
}
