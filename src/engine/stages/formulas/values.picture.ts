import type { RawParams } from "../../problems";
import { finiteRange } from "../../summaries/distribution";
import { codingOf, codingWithin } from "../../table/coding";
import { type Column, isMissing } from "../../table/column";
import { fewValuesOf, largestCounts } from "../../table/distinct";
import { kindOf } from "../../table/kinds";
import { cellLabel } from "../../table/labels";
import { missingCount } from "../../table/statistics";
import { MILLISECONDS_PER_DAY as DAY } from "../../time";
import { countOf, formatDate, formatNumber, shorten } from "../../wording";
import { chooseColumn, type ColumnChoice } from "../core/column-choice";

/** What the user can change in the picture's table. */
export type ValueEditor = "replacements" | "order";

export interface CountedValue {
  label: string;
  count: number;
  /** It stands for missing values, or for all those that are not shown. */
  isRest?: boolean;
}

export interface ValueCounts {
  name: string;
  bars: CountedValue[];
}

export interface ValueChange {
  /** One for each input; null is missing. */
  inputs: (string | null)[];
  result: string | null;
  count: number;
  /** The first row like this. */
  row: number;
}

/** How often each value occurs before and after, and what becomes what. */
export interface ValuesPicture {
  kind: "values";
  choice: ColumnChoice;
  inputs: string[];
  /** Only where there is one input, and its counts say something. */
  before?: ValueCounts;
  after: ValueCounts;
  changes: ValueChange[];
  /** How many distinct values the one input has. Without it, `changes` are examples and are not counted. */
  distinct?: number;
  editor?: ValueEditor;
}

declare module "../core/picture" {
  interface PictureKinds {
    values: ValuesPicture;
  }
}

const MOST_BARS = 12;
const MOST_CHANGES = 6;
const MOST_EDITED = 200;
const MOST_INPUTS = 5;
/** Past this, numbers are not told apart one by one. */
const MOST_DISTINCT = 20_000;

interface Group {
  /** Its first row. */
  row: number;
  count: number;
}

/** The values that are not missing, as they first appear. There can be a million, so few become a `Group`. */
interface Groups {
  length: number;
  rowCount: number;
  first(most: number): Group[];
  /** With a test, only those whose first row passes it. */
  largest(most: number, test?: (row: number) => boolean): Group[];
}

/** Nothing if there are too many numbers. */
function groupsOf(column: Column, rowCount: number): Groups | undefined {
  if (column.type === "vector" || column.type === "tokens") return undefined;
  const missing = missingCount(column);
  const coding =
    column.type === "text"
      ? codingOf(column.codes)
      : codingWithin(column.values, MOST_DISTINCT + Number(missing > 0));
  if (!coding) return undefined;
  const { firstRows } = coding;
  const sizesWhere = (test: (row: number) => boolean): Uint32Array =>
    coding.sizes.map((size, code) =>
      !isMissing(column, firstRows[code]) && test(firstRows[code]) ? size : 0,
    );
  const sizes = missing > 0 ? sizesWhere(() => true) : coding.sizes;
  const groupOf = (code: number): Group => ({ row: firstRows[code], count: sizes[code] });
  return {
    length: sizes.length - Number(missing > 0),
    rowCount: rowCount - missing,
    first: (most) =>
      Array.from(sizes.subarray(0, most + 1).keys(), groupOf)
        .filter(({ count }) => count > 0)
        .slice(0, most),
    largest: (most, test) => largestCounts(test ? sizesWhere(test) : sizes, most).map(groupOf),
  };
}

function labelAt(column: Column, row: number): string {
  const value = column.type === "number" ? column.values[row] : 0;
  return Number.isInteger(value)
    ? cellLabel(column, row)
    : formatNumber(value, Math.abs(value) < 1000 ? 6 : 13);
}

/** Equal steps of a round size, or for dates equal lengths of time. */
function rangeBars(values: Float64Array, isDate: boolean): CountedValue[] {
  const [min, max] = finiteRange(values);
  const rough = (max - min) / (MOST_BARS - 1) || 1;
  const step = isDate
    ? rough
    : [1, 2, 5, 10].map((size) => size * 10 ** Math.floor(Math.log10(rough))).find((size) => size >= rough)!;
  const start = isDate ? min : Math.floor(min / step) * step;
  const counts = Array<number>(
    Math.min(MOST_BARS, Math.floor((max - start) / step) + Number(!isDate)) || 1,
  ).fill(0);
  for (let row = 0; row < values.length; row++)
    if (!Number.isNaN(values[row]))
      counts[Math.max(0, Math.min(counts.length - 1, Math.floor((values[row] - start) / step)))]++;
  // Within one day only the clock differs, and over many days only the date matters.
  const [from, to] = max - min < DAY ? [11, 19] : [0, step < DAY ? 16 : 10];
  const edge = (at: number): string =>
    isDate
      ? formatDate(start + at * step, true)
          .slice(from, to)
          .replace("T", " ")
      : formatNumber(start + at * step, 8);
  return counts.map((count, at) => ({ label: `from ${edge(at)}`, count }));
}

function countsOf(column: Column, groups: Groups | undefined, rowCount: number): ValueCounts {
  const barOf = ({ row, count }: Group): CountedValue => ({
    label: shorten(labelAt(column, row), 60) || "(empty)",
    count,
  });
  let bars: CountedValue[];
  if (column.type === "number" || column.type === "date") {
    const { values } = column;
    const isFew =
      groups &&
      groups.length <= (column.type === "number" && fewValuesOf(values) ? 2 * MOST_BARS : MOST_BARS);
    bars = isFew
      ? groups
          .first(groups.length)
          .sort((a, b) => values[a.row] - values[b.row])
          .map(barOf)
      : rangeBars(values, column.type === "date");
  } else {
    const total = groups?.length ?? 0;
    bars = groups?.largest(total > MOST_BARS ? MOST_BARS - 1 : MOST_BARS).map(barOf) ?? [];
    if (total > bars.length)
      bars.push({
        label: `(${countOf(total - bars.length, "other")})`,
        count: bars.reduce((rest, { count }) => rest - count, groups!.rowCount),
        isRest: true,
      });
  }
  const missing = rowCount - bars.reduce((sum, { count }) => sum + count, 0);
  return {
    name: column.name,
    bars: missing > 0 ? [...bars, { label: "(missing)", count: missing, isRest: true }] : bars,
  };
}

/** A few values that went missing, then one for each result, so that the table does not repeat itself. */
function telling(groups: Groups, input: Column, output: Column): Group[] {
  const largest = groups.largest(2000);
  if (groups.length <= MOST_CHANGES) return largest;
  const lost = missingCount(output) > 0 ? groups.largest(3, (row) => isMissing(output, row)) : [];
  const changed = largest.filter(({ row }) => labelAt(input, row) !== labelAt(output, row));
  const byResult = new Map<string, Group>();
  for (const group of changed)
    if (!byResult.has(labelAt(output, group.row))) byResult.set(labelAt(output, group.row), group);
  const byRow = new Map(
    [...lost, ...byResult.values(), ...changed, ...largest].map((group) => [group.row, group]),
  );
  return [...byRow.values()].slice(0, MOST_CHANGES);
}

export function valuesPicture(
  shown: readonly { inputs: readonly Column[]; output: Column }[],
  rowCount: number,
  choices: RawParams,
  editor?: ValueEditor,
): ValuesPicture {
  const choice = chooseColumn(
    shown.map(({ output }) => output.name),
    choices,
  );
  const { output } = shown[choice.at];
  const inputs = shown[choice.at].inputs.slice(0, MOST_INPUTS);
  const results = groupsOf(output, rowCount);
  const only = inputs.length === 1 ? inputs[0] : undefined;
  const groups = only && groupsOf(only, rowCount);
  const firstRows = Array.from({ length: Math.min(rowCount, MOST_CHANGES) }, (_, row) => ({ row, count: 1 }));
  let listed = (results?.length ?? 0) > 1 ? results!.first(MOST_CHANGES) : firstRows;
  if (groups) listed = editor ? groups.largest(MOST_EDITED) : telling(groups, only, output);
  // An editor needs the whole text, to name it in the stage's settings.
  const cellOf = (column: Column, row: number): string | null =>
    isMissing(column, row)
      ? null
      : editor && column.type === "number"
        ? String(column.values[row])
        : editor
          ? labelAt(column, row)
          : shorten(labelAt(column, row), 80);
  return {
    kind: "values",
    choice,
    inputs: inputs.map(({ name }) => name),
    before: only && kindOf(only) !== "text" ? countsOf(only, groups, rowCount) : undefined,
    after: countsOf(output, results, rowCount),
    changes: listed.map(({ row, count }) => ({
      row,
      count,
      inputs: inputs.map((input) => cellOf(input, row)),
      result: cellOf(output, row),
    })),
    distinct: groups?.length,
    editor,
  };
}
