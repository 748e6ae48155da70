import { UserError } from "../problems";
import { quoted } from "../wording";
import { civil, clockPart, dayOfYear, inRange, validDate, weekdayOf } from "./calendar";

// https://spark.apache.org/docs/latest/sql-ref-datetime-pattern.html

const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);
const WEEKDAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split(" ");

interface Letters {
  write(time: number): string;
  /** What it reads, as a regular expression with one named group. */
  reads?: string;
}

const padded = (value: number, width: number): string => String(value).padStart(width, "0");
const hourOf = (time: number): number => clockPart(time, 3_600_000, 24);
const anyCase = (word: string): string =>
  word.replaceAll(/./g, (letter) => `[${letter.toUpperCase()}${letter.toLowerCase()}]`);

function oneOrTwoDigits(
  letter: string,
  group: string,
  valueOf: (time: number) => number,
): [string, Letters][] {
  return [1, 2].map((width) => [
    letter.repeat(width),
    { write: (time) => padded(valueOf(time), width), reads: `(?<${group}>[0-9]{${width},2})` },
  ]);
}

function monthNames(length?: number): Letters {
  const names = MONTHS.map((name) => name.slice(0, length));
  return { write: (time) => names[civil(time).month - 1], reads: `(?<name>${names.map(anyCase).join("|")})` };
}

const LETTERS = new Map<string, Letters>([
  ["yyyy", { write: (time) => padded(civil(time).year, 4), reads: "(?<year>[0-9]{4})" }],
  ["y", { write: (time) => String(civil(time).year), reads: "(?<year>[0-9]{4})" }],
  ["yy", { write: (time) => padded(civil(time).year % 100, 2), reads: "(?<short>[0-9]{2})" }],
  ...oneOrTwoDigits("M", "month", (time) => civil(time).month),
  ["MMM", monthNames(3)],
  ["MMMM", monthNames()],
  ...oneOrTwoDigits("d", "day", (time) => civil(time).day),
  ...oneOrTwoDigits("H", "hour", hourOf),
  ...oneOrTwoDigits("h", "clock", (time) => hourOf(time) % 12 || 12),
  ...oneOrTwoDigits("m", "minute", (time) => clockPart(time, 60_000, 60)),
  ...oneOrTwoDigits("s", "second", (time) => clockPart(time, 1000, 60)),
  ["SSS", { write: (time) => padded(clockPart(time, 1, 1000), 3), reads: "(?<fraction>[0-9]{1,3})" }],
  ["a", { write: (time) => (hourOf(time) < 12 ? "AM" : "PM"), reads: "(?<half>[AaPp][Mm])" }],
  ...["E", "EE", "EEE"].map((letters): [string, Letters] => [
    letters,
    { write: (time) => WEEKDAYS[weekdayOf(time)].slice(0, 3) },
  ]),
  ["EEEE", { write: (time) => WEEKDAYS[weekdayOf(time)] }],
  ["D", { write: (time) => String(dayOfYear(time)) }],
  ["Q", { write: (time) => String(Math.ceil(civil(time).month / 3)) }],
]);

/** Runs of one letter, and the text between them. */
export type FormatPart = { letters: string } | { text: string };

function refuse(format: string, what: string): never {
  throw new UserError(
    `The date format ${quoted(format)} ${what}. Use yyyy for the year, M or MMM for the month, d for the day, and H:mm:ss for the time, as in d/M/yyyy.`,
  );
}

export function formatParts(format: string): FormatPart[] {
  if (format === "") refuse(format, "is empty");
  return [...format.matchAll(/([A-Za-z])\1*|'((?:[^']|'')*)'|[^]/gu)].map(([whole, letter, inQuotes]) => {
    if (letter ? !LETTERS.has(whole) : /^['[\]{}#]$/.test(whole))
      refuse(format, `has ${quoted(whole)}, which is not supported`);
    return letter
      ? { letters: whole }
      : { text: inQuotes === undefined ? whole : inQuotes.replaceAll("''", "'") || "'" };
  });
}

export function dateWriter(format: string): (time: number) => string {
  const writers = formatParts(format).map((part) =>
    "text" in part ? () => part.text : LETTERS.get(part.letters)!.write,
  );
  return (time) => writers.map((write) => write(time)).join("");
}

/** ISO 8601, and the shorter forms that Spark's cast takes. */
export const ISO_SOURCE =
  "(?<year>[0-9]{4})(?:-(?<month>[0-9]{1,2})(?:-(?<day>[0-9]{1,2})(?:[ T](?<hour>[0-9]{1,2}):(?<minute>[0-9]{1,2})" +
  "(?::(?<second>[0-9]{1,2})(?:[.](?<fraction>[0-9]{1,9}))?(?<zone>Z|[+-](?:0[0-9]|1[0-7]):[0-5][0-9])?)?)?)?)?";

/** A regular expression for dates in this format, which Java and JavaScript read alike. */
export function readingSource(format: string): string {
  const source = formatParts(format)
    .map((part) =>
      "text" in part
        ? part.text.replaceAll(/[$()*+.?[\\\]^{|}]/g, "\\$&")
        : (LETTERS.get(part.letters)!.reads ??
          refuse(format, `has ${quoted(part.letters)}, which can be written but not read`)),
    )
    .join("");
  const alike: Record<string, string> = { short: "year", name: "month", clock: "hour" };
  const fields = [...source.matchAll(/\(\?<(\w+)>/g)].map(([, group]) => alike[group] ?? group);
  if (new Set(fields).size < fields.length) refuse(format, "has one part twice");
  if (source.includes("<clock>") !== source.includes("<half>"))
    refuse(format, "needs both h and a (AM or PM), or neither");
  if (/\{1,2\}\)\(\?<\w+>\[0-9/.test(source))
    refuse(format, "has numbers with nothing between them, which need two letters each");
  if (fields.includes("minute") && !fields.includes("hour"))
    refuse(format, "has minutes (m) but no hour. The month is a capital M");
  return source;
}

/** NaN for a text that does not fit, or that names no real date. */
export function dateReader(source: string): (text: string) => number {
  const regex = new RegExp(`^ *${source} *$`);
  return (text) => {
    const parts: Record<string, string | undefined> | undefined = regex.exec(text)?.groups;
    if (!parts) return NaN;
    const {
      year = "1970",
      short,
      month = "1",
      name,
      day = "1",
      clock,
      half,
      fraction = "",
      zone = "Z",
    } = parts;
    const [hour, minute, second] = [parts.hour, parts.minute, parts.second].map((digits) =>
      Number(digits ?? 0),
    );
    if (hour > 23 || minute > 59 || second > 59 || (clock && (Number(clock) < 1 || Number(clock) > 12)))
      return NaN;
    const monthNumber = name
      ? MONTHS.findIndex((known) => known.toLowerCase().startsWith(name.toLowerCase())) + 1
      : Number(month);
    const hours = clock ? (Number(clock) % 12) + (/p/i.test(half!) ? 12 : 0) : hour;
    const offset =
      zone === "Z" ? 0 : Number(`${zone[0]}1`) * (Number(zone.slice(1, 3)) * 60 + Number(zone.slice(4)));
    const date = validDate(short ? 2000 + Number(short) : Number(year), monthNumber, Number(day));
    return inRange(
      date +
        ((hours * 60 + minute - offset) * 60 + second) * 1000 +
        Number(fraction.padEnd(3, "0").slice(0, 3)),
    );
  };
}
