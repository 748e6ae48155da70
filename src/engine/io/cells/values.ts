import type { Column, TextColumn } from "../../table/column";
import { textColumn } from "../../table/text";
import { MILLISECONDS_PER_DAY } from "../../time";
import { countOf, formatDate, quoted } from "../../wording";
import { cellTooLong, MAX_CELL_CHARACTERS } from "../limits";
import { Places, type ReadColumn, type Reading } from "../reading";
import { noticeTimeZones } from "./date-column";
import { isoDate, looksLikeDate } from "./dates";
import { inferColumns } from "./infer";
import { isSpecialNumber, listColumn } from "./lists";
import { lookalikeOf } from "./lookalikes";
import { spellsMissing } from "./missing";
import { isCode, isLongId, spelledNumber } from "./numbers";
import { Texts } from "./texts";
import { allTexts } from "../../table/text-list";

function jsonText(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(jsonText).join()}]`;
  if (value instanceof Map)
    return `{${Array.from(value, ([key, item]) => `${JSON.stringify(key)}:${jsonText(item)}`).join()}}`;
  return typeof value === "bigint" ? String(value) : JSON.stringify(value ?? null);
}

export function textOfValue(value: unknown): string | null {
  if (value === null || value === undefined) return null;
  if (value instanceof Date)
    return Number.isNaN(value.getTime())
      ? null
      : formatDate(value.getTime(), value.getTime() % MILLISECONDS_PER_DAY !== 0);
  return typeof value === "object" ? jsonText(value) : String(value);
}

function isNumeric(value: unknown): boolean {
  return typeof value === "number" || typeof value === "bigint";
}

/** As text, it has a decimal point. */
function isFraction(value: unknown): boolean {
  return typeof value === "number" && Math.abs(value % 1) > 0;
}

function numbers(name: string, cells: readonly unknown[], reading: Reading): Column | undefined {
  const values = new Float64Array(cells.length);
  const spellings = new Set<string>();
  let hasNumber = false;
  let hasFraction = false;
  let longId: bigint | undefined;
  for (let row = 0; row < cells.length; row++) {
    const cell = cells[row];
    if (isNumeric(cell) || isSpecialNumber(cell)) {
      values[row] = Number(cell);
      hasNumber ||= cell !== "NaN";
      hasFraction ||= Math.abs(values[row] % 1) > 0;
      if (typeof cell === "bigint" && Math.abs(values[row]) > 1e15 && isLongId(String(cell))) longId ??= cell;
    } else if (cell === null || (typeof cell === "string" && (cell === "" || spellsMissing(cell)))) {
      values[row] = NaN;
      if (cell) spellings.add(cell);
    } else return undefined;
  }
  if (!hasNumber && cells.some((cell) => cell !== null)) return undefined;
  if (longId !== undefined && !hasFraction) {
    reading.columnNotice(
      "codes that were kept as text",
      name,
      "info",
      `was kept as text, because a number would lose the last digits of ${longId}.`,
      reading.typeFix("Read as numbers", name, "number"),
    );
    return undefined;
  }
  reading.sawMissing(name, spellings);
  return { type: "number", name, values };
}

/** ISO text, or real dates. */
function dates(name: string, cells: readonly unknown[], reading: Reading): ReadColumn | undefined {
  const values = new Float64Array(cells.length).fill(NaN);
  let [hasTime, shifted] = [false, false];
  for (let row = 0; row < cells.length; row++) {
    const cell = cells[row];
    if (cell === null) continue;
    if (cell instanceof Date) {
      values[row] = cell.getTime();
      hasTime ||= Math.abs(values[row] % MILLISECONDS_PER_DAY) > 0;
      continue;
    }
    const date = typeof cell === "string" ? isoDate(cell) : undefined;
    if (!date) return undefined;
    values[row] = date.value;
    hasTime ||= date.hasTime;
    shifted ||= Boolean(date.offset);
  }
  if (shifted) noticeTimeZones(name, reading);
  return {
    column: { type: "date", name, values, hasTime },
    details: { dateFormat: hasTime ? "iso" : "yyyy-MM-dd" },
  };
}

function naturalColumn(
  name: string,
  cells: readonly unknown[],
  stringsStayText: boolean,
  reading: Reading,
): ReadColumn | undefined {
  const first = cells.find((cell) => cell !== null);
  if (typeof first === "string" && stringsStayText) return undefined;
  if (Array.isArray(first) || first instanceof Map) {
    const column = listColumn(name, cells, reading);
    return column && { column };
  }
  if (typeof first === "boolean") {
    if (!cells.every((cell) => cell === null || typeof cell === "boolean")) return undefined;
    return { column: { type: "boolean", name, values: Int8Array.from(cells, (cell) => Number(cell ?? -1)) } };
  }
  const column = numbers(name, cells, reading);
  return column ? { column } : dates(name, cells, reading);
}

/** The type that all of a column's strings spell, apart from those that spell a missing value. */
export function spelledType(column: TextColumn): "number" | "date" | undefined {
  const texts = new Texts(column);
  if (texts.presentCount === 0) return undefined;
  const areNumbers = ([".", ","] as const).some((mark) =>
    texts.every((text) => !isCode(text) && spelledNumber(text, mark) !== undefined),
  );
  if (areNumbers) return lookalikeOf(texts, undefined)?.strength === "certain" ? undefined : "number";
  return texts.every(looksLikeDate) ? "date" : undefined;
}

function noticeValuesInText(column: TextColumn, cells: readonly unknown[], reading: Reading): void {
  const { name } = column;
  const isOther = (cell: unknown): boolean => cell !== null && !isNumeric(cell);
  if (!cells.some(isOther)) return;
  const type = spelledType(column);
  if (type) return reading.offerType(name, type);
  const numberCount = cells.filter(isNumeric).length;
  if (numberCount === 0) return;
  if (numberCount < cells.filter(isOther).length) {
    reading.columnNotice(
      "numbers among text",
      name,
      "info",
      `was read as text, with the ${countOf(numberCount, "number")} in it.`,
    );
    return;
  }
  const rows = new Places();
  cells.forEach((cell, row) => isOther(cell) && rows.add(row + 1));
  reading.columnNotice(
    "a few cells of another type",
    name,
    "warning",
    `holds numbers, but also text such as ${quoted(textOfValue(cells.find(isOther)) ?? "")} in ${rows.describe("row")}. It was read as text, so that nothing is lost.`,
    reading.typeFix("Read as numbers", name, "number"),
  );
}

/** A column from cells that have types of their own, as in JSON and Parquet. Missing is `null`. */
export async function columnOfValues(
  name: string,
  written: readonly unknown[],
  reading: Reading,
  stringsStayText = false,
): Promise<ReadColumn> {
  const chosen = reading.chosenType(name);
  const missing = new Set(reading.options.missing);
  const cells =
    missing.size === 0
      ? written
      : written.map((cell) => {
          if (typeof cell === "object" || !missing.has(String(cell))) return cell;
          reading.sawMissing(name, [String(cell)]);
          return null;
        });
  const natural = chosen === "text" ? undefined : naturalColumn(name, cells, stringsStayText, reading);
  if (natural && (!chosen || natural.column.type === chosen)) return natural;

  const texts = textColumn(name, cells.map(textOfValue));
  if (allTexts(texts.dictionary).some((text) => text.length > MAX_CELL_CHARACTERS))
    throw cellTooLong(reading.fileName, `in ${quoted(name)}`);
  if (chosen && chosen !== "text")
    return (await inferColumns([texts], reading, cells.some(isFraction) ? ["."] : [])).columns[0];
  if (!chosen) noticeValuesInText(texts, cells, reading);
  return { column: texts };
}
