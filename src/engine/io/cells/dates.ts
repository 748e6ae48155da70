import type { DateOrder } from "../../notebook/import-options";
import { MILLISECONDS_PER_DAY } from "../../time";

export interface SpelledDate {
  /** Milliseconds since 1970 in UTC. */
  value: number;
  hasTime: boolean;
  /** A Java date pattern, or "iso". */
  format: string;
  isIso?: boolean;
  /** How many milliseconds ahead of UTC its time zone is. */
  offset?: number;
  /** Day and month were both numbers, in an order that the text itself does not state. */
  ordered?: boolean;
}

const MONTH_NAMES = [
  "january januar janvier enero gennaio janeiro januari jänner",
  "february februar février febrero febbraio fevereiro februari",
  "march märz mars marzo março maart mrz",
  "april avril abril aprile",
  "may mai mayo maggio maio mei",
  "june juni juin junio giugno junho",
  "july juli juillet julio luglio julho",
  "august août agosto augustus",
  "september septembre septiembre settembre setembro",
  "october oktober octobre octubre ottobre outubro",
  "november novembre noviembre novembro",
  "december dezember décembre diciembre dicembre dezembro",
];
const MONTHS = new Map(
  MONTH_NAMES.flatMap((names, at) =>
    names
      .split(" ")
      .flatMap((name) => [name, name.slice(0, 3), name.slice(0, 4)].map((form) => [form, at + 1] as const)),
  ),
);
/** Dates and times of ISO 8601. */
const ISO =
  /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d{1,9}))?)?(Z|[+-]\d\d(?::?\d\d)?)?)?$/;
/** Hours ahead of UTC. Names that several zones share, such as CST, IST and BST, are left out. */
const ZONES: Record<string, number> = {
  EST: -5,
  EDT: -4,
  CDT: -5,
  MST: -7,
  MDT: -6,
  PST: -8,
  PDT: -7,
  WET: 0,
  WEST: 1,
  CET: 1,
  CEST: 2,
  MEZ: 1,
  MESZ: 2,
  EET: 2,
  EEST: 3,
  JST: 9,
  KST: 9,
  AEST: 10,
  AEDT: 11,
};
const ZONE = String.raw`Z|(?:UTC|GMT)(?: ?[+−-]\d\d?(?::?\d\d)?)?|[+-]\d\d(?::?\d\d)?|${Object.keys(ZONES).join("|")}`;
const TIME = new RegExp(
  String.raw`(T|,? +(?:at )?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?(\s?[AP]\.?\s?M\.?)?( ?(?:${ZONE}))?$`,
  "i",
);
/** Most texts that are tried are numbers, which this rules out at little cost. */
const ONE_NUMBER = /^-?\d+[.,]?\d*$/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /i;
const DAY =
  /^(\d{1,4}|\p{L}{3,10})(?:st|nd|rd|th)?([-/. 年년] ?)(\d\d?|\p{L}{3,10})(?:st|nd|rd|th)?([-/. ,月월] ?)(\d{1,4})([日일.]?)$/u;

const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];
const DAYS_BEFORE_1970 = 719_528;

/** In the Gregorian calendar, from the year 0. NaN if there is no such day. */
export function midnight(year: number, month: number, day: number): number {
  if (!(month >= 1 && month <= 12 && day >= 1 && year >= 0)) return NaN;
  const leapDay = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 1 : 0;
  const dayOfYear = DAYS_BEFORE_MONTH[month - 1] + (month > 2 ? leapDay : 0) + day - 1;
  if (dayOfYear >= DAYS_BEFORE_MONTH[month] + (month > 1 ? leapDay : 0)) return NaN;
  const leapYears = ((year + 3) >> 2) - (((year + 99) / 100) | 0) + (((year + 399) / 400) | 0);
  return (365 * year + leapYears + dayOfYear - DAYS_BEFORE_1970) * MILLISECONDS_PER_DAY;
}

/** A year of two digits is placed between 1969 and 2068, as POSIX does. */
export function fullYear(year: number, digits: number): number {
  return digits === 4 ? year : year + (year < 69 ? 2000 : 1900);
}

function clock(hour: number, minute: string, second = "0", fraction = ""): number {
  if (hour > 23 || Number(minute) > 59 || Number(second) > 59) return NaN;
  return (
    ((hour * 60 + Number(minute)) * 60 + Number(second)) * 1000 + Number(fraction.padEnd(3, "0").slice(0, 3))
  );
}

function zoneOffset(zone = ""): number {
  if (zone.length < 2) return 0;
  const parts = /([+−-])(\d\d?):?(\d\d)?$/.exec(zone);
  if (!parts) return (ZONES[zone.trim().toUpperCase()] ?? 0) * 3_600_000;
  return (parts[1] === "+" ? 1 : -1) * (Number(parts[2]) * 60 + Number(parts[3] ?? 0)) * 60_000;
}

/** Java's letters for "GMT+1", for a name such as "EST" or "GMT+01:00", and for an offset alone. */
function zonePattern(zone: string): string {
  if (/^(?:UTC|GMT) ?[+−-](?!\d\d:\d\d)/i.test(zone)) return "O";
  return /^[a-z]{3}/i.test(zone) ? "z" : zone.includes(":") ? "XXX" : "X";
}

export function isoDate(text: string): SpelledDate | undefined {
  const parts = ISO.exec(text);
  if (!parts) return undefined;
  const [, year, month, day, hour, minute, second, fraction, zone] = parts;
  const hasTime = hour !== undefined;
  const offset = zoneOffset(zone);
  const time = hasTime ? clock(Number(hour), minute, second, fraction) - offset : 0;
  const value = midnight(Number(year), Number(month), Number(day)) + time;
  return Number.isNaN(value)
    ? undefined
    : { value, hasTime, format: hasTime ? "iso" : "yyyy-MM-dd", isIso: true, offset };
}

/** Which of the three fields is the day, the month and the year. */
function fieldOrder(fields: string[], gap: string, order: DateOrder): DateOrder | undefined {
  const [first, second, third] = fields;
  if (!/^\d/.test(first)) return "mdy";
  if (first.length === 4) return "ymd";
  if (!/^\d/.test(second)) return "dmy";
  // "1.2.10" is a version and "1 2 2020" is three numbers.
  const isTerse = third.length < 4 && gap !== "/" && first.length + second.length < 4;
  return gap === " " || isTerse ? undefined : order;
}

function spelledDay(text: string, assumed: DateOrder): SpelledDate | undefined {
  const parts = DAY.exec(text);
  if (!parts) return undefined;
  const [, first, gap, second, secondGap, third, end] = parts;
  const fields = [first, second, third];
  const order = fieldOrder(fields, gap, assumed);
  if (!order) return undefined;
  const [year, month, day] = ["y", "m", "d"].map((letter) => fields[order.indexOf(letter)]);
  const monthNumber = MONTHS.get(month.toLowerCase());
  if ((year.length !== 2 && year.length !== 4) || day.length > 2) return undefined;
  if (!monthNumber && gap !== secondGap && !/[年년]/.test(gap)) return undefined;
  const value = midnight(fullYear(Number(year), year.length), monthNumber ?? Number(month), Number(day));
  const monthPattern = monthNumber ? (month.length > 3 ? "MMMM" : "MMM") : "M".repeat(month.length);
  const patterns: Record<string, string> = {
    y: "y".repeat(year.length),
    m: monthPattern,
    d: "d".repeat(day.length),
  };
  const format = patterns[order[0]] + gap + patterns[order[1]] + secondGap + patterns[order[2]] + end;
  return { value, hasTime: false, format, ordered: !monthNumber && first.length < 4 };
}

/** A date in any usual spelling. `order` settles those like 03/04/2025. */
export function spelledDate(text: string, order: DateOrder): SpelledDate | undefined {
  if (text.length < 6 || text.length > 60 || ONE_NUMBER.test(text)) return undefined;
  const iso = isoDate(text);
  if (iso) return iso;
  const weekday = WEEKDAY.exec(text)?.[0] ?? "";
  const time = TIME.exec(text);
  const date = spelledDay(text.slice(weekday.length, time?.index), order);
  if (!date) return undefined;
  if (weekday)
    date.format = weekday.replace(/\w+/, (name) => (name.length > 3 ? "EEEE" : "EEE")) + date.format;
  if (time) {
    const [, gap, hour, minute, second, fraction, half, zone] = time;
    if (half && Number(hour) > 12) return undefined;
    const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
    date.offset = zoneOffset(zone);
    date.value += clock(hours, minute, second, fraction) - date.offset;
    date.hasTime = true;
    date.format += [
      gap.replace(/[a-z]+/i, "'$&'"),
      (half ? "h" : "H").repeat(hour.length),
      ":mm",
      second && ":ss",
      fraction && `.${"S".repeat(fraction.length)}`,
      half?.replace(/\S.*/, "a"),
      zone?.replace(/\S.*/, zonePattern),
    ].join("");
  }
  return Number.isNaN(date.value) ? undefined : date;
}

export function looksLikeDate(text: string): boolean {
  return (spelledDate(text, "dmy") ?? spelledDate(text, "mdy")) !== undefined;
}
