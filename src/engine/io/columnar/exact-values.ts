import { textColumn } from "../../table/text";
import { isLongId } from "../cells/numbers";
import { columnOfValues, textOfValue } from "../cells/values";
import type { ReadColumn, Reading } from "../reading";

/** Any decimal of this many significant digits survives a double. */
const SAFE_DIGITS = 15;
/** From here on, a double no longer holds hundredths. */
const LOSES_HUNDREDTHS = 2 ** 46;

/** A decimal with more digits than a double is sure to hold. */
class LongDecimal {
  readonly text: string;
  readonly scale: number;

  constructor(text: string, scale: number) {
    this.text = text;
    this.scale = scale;
  }
}

/** A time with digits below the millisecond, which it keeps when it is written as text inside a list. */
class FineDate extends Date {
  digits = "";

  override toJSON(): string {
    return this.toISOString().replace("Z", `${this.digits}Z`);
  }
}

/** `unscaled` × 10^-`scale`. It goes through its digits, so that it is rounded only once. */
export function decimalValue(unscaled: bigint, scale: number): bigint | number | LongDecimal {
  if (scale <= 0) return unscaled * 10n ** BigInt(-scale);
  const digits = String(unscaled < 0n ? -unscaled : unscaled).padStart(scale + 1, "0");
  const whole = `${unscaled < 0n ? "-" : ""}${digits.slice(0, -scale)}`;
  const fraction = digits.slice(-scale).replace(/0+$/, "");
  if (fraction === "") return BigInt(whole);
  const text = `${whole}.${fraction}`;
  const isSafe = digits.replace(/^0+|0+$/g, "").length <= SAFE_DIGITS || String(Number(text)) === text;
  return isSafe ? Number(text) : new LongDecimal(text, scale);
}

/** For a count of 10^-`digits` seconds since 1970. */
export function timestampValue(count: bigint, digits: number): Date {
  if (digits <= 3) return new Date(Number(count) * 10 ** (3 - digits));
  const perMillisecond = 10n ** BigInt(digits - 3);
  const rest = ((count % perMillisecond) + perMillisecond) % perMillisecond;
  const time = Number((count - rest) / perMillisecond);
  if (rest === 0n) return new Date(time);
  return Object.assign(new FineDate(time), { digits: String(rest).padStart(digits - 3, "0") });
}

export function hexOf(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

const strictUtf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

export function textOfBytes(bytes: Uint8Array): string {
  try {
    return bytes && strictUtf8.decode(bytes);
  } catch {
    return hexOf(bytes);
  }
}

function eachLeaf(value: unknown, visit: (leaf: unknown, isNested: boolean) => void, isNested = false): void {
  if (Array.isArray(value) || value instanceof Map) value.forEach((item) => eachLeaf(item, visit, true));
  else visit(value, isNested);
}

function withDecimals(value: unknown, convert: (text: string) => unknown): unknown {
  if (value instanceof LongDecimal) return convert(value.text);
  if (Array.isArray(value)) return value.map((item) => withDecimals(item, convert));
  if (!(value instanceof Map)) return value;
  return new Map(Array.from(value, ([key, item]) => [key, withDecimals(item, convert)]));
}

/** A value that a double would change by too much, or would make equal to another of the column's. */
function firstInexact(cells: unknown[], hasLongDecimals: boolean): string | undefined {
  const seen = new Map<number, string>();
  let found: string | undefined;
  const visit = (leaf: unknown, isNested: boolean): void => {
    const isBigint = typeof leaf === "bigint";
    if (isBigint && (isNested || hasLongDecimals) && isLongId(String(leaf))) found ??= String(leaf);
    if (!hasLongDecimals || !(leaf instanceof LongDecimal || isBigint || typeof leaf === "number")) return;
    const text = leaf instanceof LongDecimal ? leaf.text : String(leaf);
    const value = Number(text);
    const other = seen.get(value) ?? text;
    if (other !== text) found ??= other.length > text.length ? other : text;
    if (leaf instanceof LongDecimal && Math.abs(value) >= LOSES_HUNDREDTHS) found ??= text;
    seen.set(value, text);
  };
  for (const cell of cells) eachLeaf(cell, visit);
  return found;
}

const PLAIN_DIGITS = new Intl.NumberFormat("en", { useGrouping: false, maximumSignificantDigits: 21 });

/** A cell's text. Decimals get all the places that their column declares. */
function exactText(cell: unknown, scale: number): string | null {
  if (cell instanceof Date) return cell.toJSON();
  if (scale === 0 || (typeof cell === "object" && !(cell instanceof LongDecimal)))
    return textOfValue(withDecimals(cell, String));
  const digits =
    cell instanceof LongDecimal
      ? cell.text
      : typeof cell === "number"
        ? PLAIN_DIGITS.format(cell)
        : String(cell);
  const [whole, fraction = ""] = digits.split(".");
  return `${whole}.${fraction.padEnd(scale, "0")}`;
}

export function noticeFineTimes(name: string, reading: Reading): void {
  reading.columnNotice(
    "times finer than a millisecond",
    name,
    "info",
    "has times finer than a millisecond. Dates are held to the millisecond.",
    reading.typeFix("Keep every digit as text", name, "text"),
  );
}

/** A column with its long numbers as doubles where that is harmless, and else as text. */
export async function exactColumn(name: string, cells: unknown[], reading: Reading): Promise<ReadColumn> {
  let [scale, hasNestedIntegers, hasFineDates] = [0, false, false];
  const survey = (leaf: unknown, isNested: boolean): void => {
    if (leaf instanceof LongDecimal) scale = leaf.scale;
    hasNestedIntegers ||= isNested && typeof leaf === "bigint";
    hasFineDates ||= !isNested && leaf instanceof FineDate;
  };
  for (const cell of cells) eachLeaf(cell, survey);
  const texts = (): (string | null)[] => cells.map((cell) => exactText(cell, scale));
  const chosen = reading.chosenType(name);
  const holdsRecords = cells.some((cell) => Array.isArray(cell) && cell.some((item) => item instanceof Map));
  if (chosen === "text" ? scale > 0 || hasFineDates : holdsRecords && scale > 0)
    return columnOfValues(name, texts(), reading, true);
  if (hasFineDates && !chosen) noticeFineTimes(name, reading);
  const mayBeInexact = !chosen && !holdsRecords && (scale > 0 || hasNestedIntegers);
  const inexact = mayBeInexact ? firstInexact(cells, scale > 0) : undefined;
  if (inexact === undefined)
    return columnOfValues(
      name,
      scale > 0 ? cells.map((cell) => withDecimals(cell, Number)) : cells,
      reading,
      true,
    );
  reading.columnNotice(
    "codes that were kept as text",
    name,
    "info",
    `was kept as text, because a number would lose the last digits of ${inexact}.`,
    reading.typeFix("Read as numbers", name, cells.some(Array.isArray) ? "vector" : "number"),
  );
  const isMissing = (row: number): boolean => reading.options.missing?.includes(String(cells[row])) === true;
  return {
    column: textColumn(
      name,
      texts().map((text, row) => (isMissing(row) ? null : text)),
    ),
  };
}
