import type { Column, TextColumn } from "../../../table/column";
import { ColumnDictionary } from "../../../table/column-dictionary";
import { Utf8Dictionary } from "../../../table/utf8-dictionary";
import type { Task } from "../../../task";
import { MILLISECONDS_PER_DAY } from "../../../time";
import { hasWasm } from "../../../wasm/wasm";
import { spelledType } from "../../cells/values";
import { kindOf } from "../../grid/rows";
import type { Reading } from "../../reading";
import { noticeFineTimes } from "../exact-values";
import { type Cells, type FlatField, Unusual } from "./field";

/** A column in one file. The field is left out where the file lacks it. */
export interface FlatPart {
  rowCount: number;
  field?: FlatField;
}

async function fill<Own extends Cells>(
  cells: Own,
  missing: number,
  parts: FlatPart[],
  task: Task,
  dictionary = new Utf8Dictionary(),
): Promise<Own> {
  let first = 0;
  const progress = (rowsRead: number): Promise<void> => {
    const done = first + rowsRead;
    dictionary.expectRows(done, cells.length);
    return task.checkpoint(done / (cells.length || 1));
  };
  for (const { rowCount, field } of parts) {
    const own = cells.subarray(first, first + rowCount);
    if (field) await field.read({ cells: own, missing, dictionary }, progress);
    else own.fill(missing);
    first += rowCount;
  }
  return cells;
}

/** Rounds the times down to milliseconds, and says whether any was finer. */
function dropFinerDigits(times: Float64Array): boolean {
  let wasFiner = false;
  for (let row = 0; row < times.length; row++) {
    const whole = Math.floor(times[row]);
    if (whole < times[row]) [times[row], wasFiner] = [whole, true];
  }
  return wasFiner;
}

function hasTimeOfDay(times: Float64Array): boolean {
  for (let row = 0; row < times.length; row++)
    if (Math.floor(times[row] / MILLISECONDS_PER_DAY) * MILLISECONDS_PER_DAY < times[row]) return true;
  return false;
}

function offerSpelledType(column: TextColumn, reading: Reading): void {
  // One word settles it, without a pass over every text.
  if (column.dictionary.slice(0, 100).some((text) => kindOf(text.trim()) === "word")) return;
  const type = spelledType(column);
  if (type) reading.offerType(column.name, type);
}

async function readAs(type: FlatField["type"], name: string, parts: FlatPart[], task: Task): Promise<Column> {
  const rowCount = parts.reduce((sum, part) => sum + part.rowCount, 0);
  if (type === "boolean") return { type, name, values: await fill(new Int8Array(rowCount), -1, parts, task) };
  if (type === "text") {
    const dictionary = new ColumnDictionary();
    const codes = await fill(new Int32Array(rowCount), -1, parts, task, dictionary);
    return { type, name, codes, dictionary: dictionary.finish(codes) };
  }
  const values = await fill(new Float64Array(rowCount), NaN, parts, task);
  return type === "date" ? { type, name, values, hasTime: false } : { type, name, values };
}

/** The column and notices that `exactColumn` would give. Where that is in doubt, it gives and notices nothing. */
export async function flatColumn(
  name: string,
  parts: FlatPart[],
  reading: Reading,
  task: Task,
): Promise<Column | undefined> {
  if (!hasWasm()) return undefined;
  const [type, ...otherTypes] = new Set(parts.flatMap(({ field }) => field?.type ?? []));
  const chosen = reading.chosenType(name);
  if (otherTypes.length > 0 || (chosen && chosen !== type) || reading.options.missing?.length)
    return undefined;
  const column = await readAs(type, name, parts, task).catch((error: unknown) => {
    if (!(error instanceof Unusual)) throw error;
  });
  if (!column) return undefined;
  if (column.type === "text" && !chosen) offerSpelledType(column, reading);
  if (column.type === "boolean" && chosen && column.values.every((value) => value < 0)) return undefined;
  if (column.type !== "date") return column;
  const { values } = column;
  if (values.every(Number.isNaN)) return chosen ? undefined : { type: "number", name, values };
  if (dropFinerDigits(values) && !chosen) noticeFineTimes(name, reading);
  return { ...column, hasTime: hasTimeOfDay(values) };
}
