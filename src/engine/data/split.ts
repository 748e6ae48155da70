import type { SplitSettings } from "../notebook/schema";
import { type Notice, UserError } from "../problems";
import type { Column, ColumnOf } from "../table/column";
import { missingCount } from "../table/statistics";
import { findColumn, type Table } from "../table/table";
import type { Task } from "../task";
import { countOf, formatDate, formatNumber, quoted, quotedList } from "../wording";
import { blocksOf, groupLots, startOf, stratifiedOrder } from "./row-rules";
import { drawTestRows } from "./test-rows";

export interface Split {
  isTest: Uint8Array;
  /** Which rows these are, where the settings alone do not say. */
  summary?: string;
  notices: Notice[];
}

/** The first key of the blocks that lie mostly in the last `fraction` of the rows. Neither side is left empty. */
function startOfLastShare(
  keys: Float64Array,
  fraction: number,
): { first: number; count: number; total: number } {
  const { blocks, rowCount } = blocksOf(keys);
  const found = blocks.findIndex(({ middle }) => middle > (1 - fraction) * rowCount);
  const at = Math.max(1, found < 0 ? blocks.length - 1 : found);
  return { first: blocks[at]?.key ?? NaN, count: Math.max(0, blocks.length - at), total: blocks.length };
}

function markFrom(keys: Float64Array, first: number): Uint8Array {
  return new Uint8Array(keys.length).map((_, row) => Number(keys[row] >= first));
}

/** `from` in the units of the column: an ISO date, with no zone meaning UTC, or a number. */
export function timeFrom(column: Column, from: string | number): number {
  const text = String(from).trim();
  if (column.type !== "date") {
    if (text !== "" && Number.isFinite(Number(text))) return Number(text);
    throw new UserError(
      `${quoted(column.name)} holds numbers, so the test rows cannot start at ${quoted(text)}. Give a number.`,
    );
  }
  const [, day, time = "00:00", zone = "Z"] =
    /^(\d{4}-\d\d-\d\d)(?:[T ]([\d:.]+)(Z|[+-]\d\d:\d\d)?)?$/.exec(text) ?? [];
  const moment = Date.parse(`${day}T${time}${zone}`);
  // JavaScript would take 30 February for a day in March.
  if (!Number.isNaN(moment) && formatDate(Date.parse(day), false) === day) return moment;
  throw new UserError(`The test rows cannot start at ${quoted(text)}. Give a date, as in 2024-10-01.`);
}

function byTime(column: ColumnOf<"number" | "date">, { fraction, from }: SplitSettings): Split {
  const first = from === undefined ? startOfLastShare(column.values, fraction).first : timeFrom(column, from);
  const missing = missingCount(column);
  const message = `${countOf(missing, "row has", "rows have")} no ${quoted(column.name)}, and ${missing > 1 ? "are" : "is"} among the training rows.`;
  const written = (): string =>
    column.type === "date" ? formatDate(first, column.hasTime) : formatNumber(first, 15);
  return {
    isTest: markFrom(column.values, first),
    summary: from === undefined && !Number.isNaN(first) ? `Test rows start at ${written()}.` : undefined,
    notices: missing > 0 ? [{ level: "info", message }] : [],
  };
}

async function splitBy(
  column: Column,
  rowCount: number,
  settings: SplitSettings,
  task: Task,
): Promise<Split> {
  const { method, fraction, seed } = settings;
  if (method === "time") {
    if (column.type === "number" || column.type === "date") return byTime(column, settings);
    throw new UserError(
      `Test rows by time need dates or numbers, but ${quoted(column.name)} is a ${column.type} column. Choose another, or read it as dates.`,
      [{ label: `Read ${quoted(column.name)} as dates`, readAs: { column: column.name, type: "date" } }],
    );
  }
  if (column.type === "tokens" || column.type === "vector")
    throw new UserError(
      `Test rows cannot be chosen by ${quoted(column.name)}, a ${column.type} column. Choose another.`,
    );
  if (method === "group") {
    const lots = await groupLots(column, rowCount, seed, task);
    const { first, count, total } = startOfLastShare(lots, fraction);
    const summary = `Held back: ${formatNumber(count)} of ${countOf(total, "group")}.`;
    return { isTest: markFrom(lots, first), summary, notices: [] };
  }
  // Systematic sampling with a random start, which gives every class its share to within one row.
  const offset = startOf(seed) / 2 ** 32;
  const isTest = new Uint8Array(rowCount);
  (await stratifiedOrder(column, rowCount, seed, task)).forEach(
    (row, at) =>
      (isTest[row] = Math.floor((at + 1) * fraction + offset) - Math.floor(at * fraction + offset)),
  );
  return { isTest, notices: [] };
}

/** The test rows among those of `table`. Further rows, up to `rowCount`, train. */
export async function splitRows(
  table: Table,
  rowCount: number,
  settings: SplitSettings,
  task: Task,
): Promise<Split> {
  const { method, column: name, fraction, seed } = settings;
  if (!method) return { isTest: drawTestRows(rowCount, table.rowCount, fraction, seed), notices: [] };
  const column = findColumn(table, name ?? "");
  if (!column) {
    const fault =
      name === undefined ? "need a column" : `are chosen by ${quoted(name)}, which this table lacks`;
    const names = quotedList(
      table.columns.map((other) => other.name),
      8,
    );
    throw new UserError(`The test rows ${fault}. Choose them in another way, or by one of ${names}.`);
  }
  const split = await splitBy(column, table.rowCount, settings, task);
  const isTest = new Uint8Array(rowCount);
  isTest.set(split.isTest);
  const lacking = !split.isTest.includes(1) ? "test" : !split.isTest.includes(0) && "training";
  const message = `This choice by ${quoted(column.name)} leaves no ${lacking} rows. Choose another column, share or start.`;
  return {
    ...split,
    isTest,
    notices: lacking ? [...split.notices, { level: "warning", message }] : split.notices,
  };
}
