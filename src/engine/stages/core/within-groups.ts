import * as z from "zod/mini";
import { inBatches } from "../../batches";
import { UnsuitableColumns, UserError } from "../../problems";
import { cellAt } from "../../table/cells";
import { type Coding, jointCoding, runsByCode } from "../../table/coding";
import type { Column } from "../../table/column";
import { cellLabel } from "../../table/labels";
import { pick } from "../../table/pick";
import { keysOf } from "../../table/row-groups";
import { rowsWhere } from "../../table/rows";
import type { Schema } from "../../table/schema";
import { getColumn, type Table } from "../../table/table";
import { compareCodePoints } from "../../table/text";
import { countOf, formatDate, formatNumber, listOf, quoted, quotedList, shorten } from "../../wording";
import { namedRows } from "./invalid";
import { param } from "./params";
import { unusablePin } from "./pinned";
import { LEARNED_ROWS, type LearnedTable, type StageContext } from "./stage";

/*
 * Fitting within groups. Rows with equal keys are a group, and a missing key is a key like any other. A stage
 * also fits on all training rows, for groups that were not among them or that have no values.
 */

export const groupColsParam = param.optional(
  param.columns({
    label: "Within each group of",
    help: "Fits each group of rows by itself. A missing key is a group too. A group that is unseen, or has no training values, takes what all training rows give.",
    accepts: ["number", "text", "boolean", "date"],
  }),
);

/** A group's cell in each group column. Null is missing, and a date is ISO text. */
export type GroupKey = (string | number | boolean | null)[];

export const groupKeysParam = param.optional(
  param.json<GroupKey[]>({
    label: "Groups",
    help: "With groupCols: each group's value in each of those columns.",
    schema: z.array(
      z.array(z.nullable(z.union([z.string(), z.boolean(), z.number(), z.literal([Infinity, -Infinity])]))),
    ),
    expects: "a list of values for each group",
  }),
);

/** The group of a row that no fitted group has. */
export const UNSEEN = -1;
const MOST_GROUPS = 100_000;

export function groupColsOf(params: object): string[] {
  return (params as { groupCols?: string[] }).groupCols ?? [];
}

/** Of a stage that has run with `groupCols`. */
export function groupKeysOf(fitted: unknown): GroupKey[] {
  return (fitted as { groupKeys: GroupKey[] }).groupKeys;
}

export function assertGroupable(
  groupCols: readonly string[],
  inputs: readonly string[],
  input: Schema,
): void {
  if (groupCols.length === 0) return;
  const repeated = groupCols.find((name, at) => groupCols.indexOf(name) < at);
  if (repeated !== undefined) throw new UserError(`${quoted(repeated)} is in groupCols twice. Remove one.`);
  const both = inputs.filter((name) => groupCols.includes(name));
  if (both.length > 0) {
    const others = inputs.filter((name) => !both.includes(name));
    const params = { inputCols: others, outputCols: undefined };
    throw new UserError(
      `The rows are grouped by ${quotedList(both)}, so each group has only one value there. Take it out of the columns, or group by another.`,
      others.length > 0 ? [{ label: "Take it out of the columns", params, unpin: true }] : [],
    );
  }
  if (input.fields.some(({ name, type }) => name === inputs[0] && type === "vector")) {
    throw new UnsuitableColumns(
      `${quoted(inputs[0])} is a vector, and groupCols works on plain number columns. Scale them before they are assembled.`,
      [{ label: "Fit on all rows", params: { groupCols: undefined } }],
    );
  }
}

/** The groups that a table holds, numbered as they first appear. */
export interface Grouping extends Coding {
  columns: readonly Column[];
}

const lastGroupings = new WeakMap<Column, Grouping>();

export function groupingOf(table: Table, groupCols: readonly string[]): Grouping {
  const columns = groupCols.map((name) => getColumn(table, name));
  const last = lastGroupings.get(columns[0]);
  if (last?.columns.length === columns.length && last.columns.every((column, at) => column === columns[at]))
    return last;
  const grouping = { ...jointCoding(columns.map((column) => keysOf(column, table.rowCount)))!, columns };
  lastGroupings.set(columns[0], grouping);
  return grouping;
}

export function keyAt(columns: readonly Column[], row: number): GroupKey {
  return columns.map((column) => {
    const cell = cellAt(column, row) as GroupKey[number];
    // Whether a date is written with its time depends on the other rows, which a key must not.
    if (column.type === "date" && cell !== null) return formatDate(column.values[row], true);
    return cell === 0 ? 0 : cell;
  });
}

/** Ascending, with missing keys last. */
export function compareKeys(a: GroupKey, b: GroupKey): number {
  const at = a.findIndex((cell, place) => cell !== b[place]);
  if (at < 0) return 0;
  const [left, right] = [a[at], b[at]];
  if (left === null || right === null) return left === null ? 1 : -1;
  return typeof left === "string" ? compareCodePoints(left, String(right)) : Number(left) - Number(right);
}

/** As text, since a notebook stores an infinity as text. */
function idOf(key: GroupKey): string {
  return JSON.stringify(key.map((cell) => (cell === null ? null : String(cell))));
}

function keyLabel(key: GroupKey): string {
  return key.map((cell) => String(cell ?? "(missing)").replace(/T00:00:00Z$/, "")).join(" · ");
}

/** "Pclass 1 and Sex female". */
export function describeGroup(table: Table, groupCols: readonly string[], row: number): string {
  return listOf(groupCols.map((name) => `${name} ${quoted(cellLabel(getColumn(table, name), row))}`));
}

const knownPlaces = new WeakMap<readonly GroupKey[], Map<string, number>>();

/** The place of a key among the fitted ones, or `UNSEEN`. */
export function findGroup(keys: readonly GroupKey[], key: GroupKey): number {
  let places = knownPlaces.get(keys);
  if (!places) {
    places = new Map(keys.map((one, at) => [idOf(one), at]));
    if (places.size < keys.length) throw unusablePin("groupKeys", "repeats a group");
    knownPlaces.set(keys, places);
  }
  return places.get(idOf(key)) ?? UNSEEN;
}

/** One row's fitted group, for an explanation. */
export function groupOfRow(
  table: Table,
  groupCols: readonly string[],
  keys: readonly GroupKey[],
  row: number,
): number {
  return findGroup(
    keys,
    keyAt(
      groupCols.map((name) => getColumn(table, name)),
      row,
    ),
  );
}

/** The training rows whose keys equal those of `row`. */
export function trainingRowsLike(table: Table, groupCols: readonly string[], row: number): Uint32Array {
  const grouping = groupingOf(table, groupCols);
  const [{ rows, starts }, group] = [runsByCode(grouping), grouping.codeOfRow[row]];
  const own = rows.subarray(starts[group], starts[group + 1]);
  return table.isTest ? own.filter((other) => !table.isTest![other]) : own;
}

/** Each row's fitted group, or `UNSEEN`, which a notice reports. */
export async function fittedGroupsOf(
  table: Table,
  groupCols: readonly string[],
  keys: readonly GroupKey[] | undefined,
  context: StageContext,
): Promise<Int32Array> {
  if (!keys?.every((key) => key.length === groupCols.length))
    throw unusablePin("groupKeys", `does not list groups of ${quotedList(groupCols)}`);
  const { columns, codeOfRow, firstRows } = groupingOf(table, groupCols);
  const places = new Int32Array(firstRows.length);
  await inBatches(places.length, 200 * places.length, context.task, (start, end) => {
    for (let group = start; group < end; group++)
      places[group] = findGroup(keys, keyAt(columns, firstRows[group]));
  });
  const groups = pick(places, codeOfRow);
  const unseen = firstRows.filter((_, group) => places[group] === UNSEEN);
  if (unseen.length > 0) {
    const names = Array.from(unseen.subarray(0, 3), (row) => quoted(keyLabel(keyAt(columns, row))));
    const rows = rowsWhere(table.rowCount, (row) => groups[row] === UNSEEN);
    context.notice({
      level: "info",
      message: `Nothing was fitted for the ${unseen.length > 1 ? "groups" : "group"} ${listOf(names, 3, unseen.length)}, so what all training rows gave is used in ${namedRows(table, rows)}.`,
    });
  }
  return groups;
}

/**
 * Fits each input within each group. `learn` gives nothing for a group without values, which then takes
 * `overall`. The results are group by group, with one for each input.
 */
export async function fitWithinGroups<T>(
  training: Table,
  groupCols: readonly string[],
  inputs: readonly string[],
  overall: readonly T[],
  learn: (values: Float64Array, input: number) => T | undefined,
  context: StageContext,
): Promise<{ groupKeys: GroupKey[]; learned: T[] }> {
  const grouping = groupingOf(training, groupCols);
  const count = grouping.firstRows.length;
  if (count > MOST_GROUPS) {
    throw new UserError(
      `${quotedList(groupCols)} would make ${countOf(count, "group")}, and the limit is ${formatNumber(MOST_GROUPS)}. Group by a column with fewer values, or bin it first.`,
    );
  }
  const keys = Array.from(grouping.firstRows, (row) => keyAt(grouping.columns, row));
  const order = [...keys.keys()].sort((a, b) => compareKeys(keys[a], keys[b]));
  const { rows, starts } = runsByCode(grouping);
  const learned = Array.from<T>({ length: count * inputs.length });
  const empty: [input: string, key: GroupKey][] = [];
  for (const [input, name] of inputs.entries()) {
    const values = pick(getColumn(training, name, "number").values, rows);
    for (const [place, group] of order.entries()) {
      if (place % 1024 === 0) await context.task.checkpoint((input + place / count) / inputs.length);
      const own = learn(values.subarray(starts[group], starts[group + 1]), input);
      if (own === undefined) empty.push([name, keys[group]]);
      learned[place * inputs.length + input] = own ?? overall[input];
    }
  }
  if (empty.length > 0) {
    const places = empty
      .slice(0, 3)
      .map(([name, key]) => `${quoted(name)} in the group ${quoted(keyLabel(key))}`);
    context.notice({
      level: "info",
      message: `There are no values of ${listOf(places, 3, empty.length)}, so what all training rows gave is used there.`,
    });
  }
  return { groupKeys: order.map((group) => keys[group]), learned };
}

export function assertOnePerGroup(
  name: string,
  list: readonly number[] | undefined,
  groupCount: number,
  inputCount: number,
): void {
  if (list?.length === groupCount * inputCount) return;
  const wanted = `${countOf(groupCount, "group")} of ${countOf(inputCount, "column")}`;
  throw unusablePin(name, `has ${countOf(list?.length ?? 0, "value")} for ${wanted}`);
}

/** A table of the groups' fitted lists, in front of `overall`. */
export function learnedByGroup(
  groupCols: readonly string[],
  keys: readonly GroupKey[],
  inputs: readonly string[],
  lists: readonly { name: string; label: string; values: readonly number[] | undefined }[],
  overall: LearnedTable,
): LearnedTable[] {
  const totalRows = keys.length * inputs.length;
  const rows = Array.from({ length: Math.min(totalRows, LEARNED_ROWS) }, (_, at) => [
    shorten(keyLabel(keys[Math.floor(at / inputs.length)]), 80),
    inputs[at % inputs.length],
    ...lists.map(({ values }) => values?.[at] ?? NaN),
  ]);
  const header = [groupCols.join(" · "), overall.header[0], ...lists.map(({ label }) => label)];
  const editable = Object.fromEntries(
    lists.flatMap(({ name, values }, at) => (values ? [[at + 2, name]] : [])),
  );
  return [
    { title: "Within each group", header, rows, totalRows, editable },
    { ...overall, title: "From all training rows, for any other group" },
  ];
}
