import type { DateOrder } from "../../notebook/import-options";
import { textOf } from "../source/utf8";
import { fullYear, midnight, type SpelledDate, spelledDate } from "./dates";
import { type DigitRun, digitRunsOf, DigitShapes, ZERO } from "./digit-shapes";
import { MILLISECONDS_PER_DAY } from "../../time";

const NONE: DigitRun = { start: 0, length: 0 };
const KNOWN_MONTHS = 1024;
const MILLISECONDS_BY_DIGITS = [0, 100, 10, 1];

/** Where each field is in the texts of one shape. */
interface Layout {
  date: SpelledDate;
  year: DigitRun;
  month: DigitRun;
  day: DigitRun;
  hour: DigitRun;
  minute: DigitRun;
  second: DigitRun;
  /** Its first three digits. */
  fraction: DigitRun;
  zoneHours: DigitRun;
  zoneMinutes: DigitRun;
  zoneSign: number;
  /** From 1, where the shape names it. */
  namedMonth: number;
  /** 0 for AM, 12 for PM, and −1 for a 24-hour clock. */
  halfDay: number;
}

/** The pattern's letter for each field that is written in digits, in order. */
function numericFields(text: string, format: string): string[] {
  if (format === "iso") return "yMdHmsS".split("", text[16] !== ":" ? 5 : text[19] === "." ? 7 : 6);
  const fields = format.replace(/'.*?'|M{3,}/g, "").match(/([yMdHhmsS])\1*/g) ?? [];
  return fields.map((field) => field[0]);
}

function layoutOf(
  text: string,
  runs: DigitRun[],
  { value, hasTime, format, isIso, offset = 0, ordered }: SpelledDate,
): Layout {
  const fields = numericFields(text, format);
  const runOf = (letter: string): DigitRun => runs[fields.indexOf(letter)] ?? NONE;
  const [zone = NONE, zoneMinutes = NONE] = runs.slice(fields.length);
  const isZoneJoined = zone.length > 2;
  const local = new Date(value + offset);
  return {
    date: { value, hasTime, format, isIso, offset, ordered },
    year: runOf("y"),
    month: runOf("M"),
    day: runOf("d"),
    hour: runOf(fields.includes("h") ? "h" : "H"),
    minute: runOf("m"),
    second: runOf("s"),
    fraction: { start: runOf("S").start, length: Math.min(3, runOf("S").length) },
    zoneHours: isZoneJoined ? { start: zone.start, length: zone.length - 2 } : zone,
    zoneMinutes: isZoneJoined ? { start: zone.start + zone.length - 2, length: 2 } : zoneMinutes,
    zoneSign: /\+[\d:]+$/.test(text) ? 1 : -1,
    namedMonth: local.getUTCMonth() + 1,
    halfDay: fields.includes("h") ? (local.getUTCHours() < 12 ? 0 : 12) : -1,
  };
}

/** A run of up to four digits. */
function valueOf(source: DataView, textStart: number, { start, length }: DigitRun): number {
  if (length === 0) return 0;
  const digits = (source.getInt32(textStart + start, true) ^ (ZERO * 0x01010101)) << (32 - 8 * length);
  const pairs = (Math.imul(digits, 10) + (digits >>> 8)) & 0x00ff00ff;
  return (pairs & 0xff) * 100 + (pairs >>> 16);
}

/** Milliseconds since midnight, or −1 for no time of day. Unlike NaN, that need not be allocated. */
function clockOf(source: DataView, start: number, layout: Layout): number {
  const { halfDay, fraction } = layout;
  const hour = valueOf(source, start, layout.hour);
  const minute = valueOf(source, start, layout.minute);
  const second = valueOf(source, start, layout.second);
  if (hour > (halfDay < 0 ? 23 : 12) || minute > 59 || second > 59) return -1;
  const hours = halfDay < 0 ? hour : (hour % 12) + halfDay;
  const milliseconds = valueOf(source, start, fraction) * MILLISECONDS_BY_DIGITS[fraction.length];
  return ((hours * 60 + minute) * 60 + second) * 1000 + milliseconds;
}

/** `spelledDate` for many texts. It runs once for each shape, and arithmetic does the rest. */
export class ShapedDates {
  /** The shape of the last text, or −1. */
  shape = -1;
  /** Those of the last date that had a shape, in its own time zone. */
  day = 0;
  month = 0;
  private readonly order: DateOrder;
  private readonly shapes = new DigitShapes();
  /** For recent months: their number since the year 0 and their days, and when they start. */
  private readonly monthKeys = new Int32Array(2 * KNOWN_MONTHS);
  private readonly monthStarts = new Float64Array(KNOWN_MONTHS);
  private readonly layouts: (Layout | undefined)[] = [];

  constructor(order: DateOrder) {
    this.order = order;
  }

  /** The result holds only until the next call. */
  read(source: DataView, start: number, end: number): SpelledDate | undefined {
    const shape = (this.shape = this.shapes.shapeOf(source, start, end));
    if (shape < 0) return spelledDate(textOf(source, start, end), this.order);
    const layout = this.layouts[shape] ?? this.learn(source, start, end);
    if (!layout) return undefined;
    const { date } = layout;
    this.day = valueOf(source, start, layout.day);
    this.month = layout.month === NONE ? layout.namedMonth : valueOf(source, start, layout.month);
    const year = fullYear(valueOf(source, start, layout.year), layout.year.length);
    const clock = date.hasTime ? clockOf(source, start, layout) : 0;
    if (clock < 0 || this.month < 1 || this.month > 12 || this.day < 1) return undefined;
    const place = 2 * ((12 * year + this.month) & (KNOWN_MONTHS - 1));
    if (this.monthKeys[place] !== 12 * year + this.month) this.learnMonth(year, place);
    if (this.day > this.monthKeys[place + 1]) return undefined;
    if (layout.zoneHours !== NONE) {
      const minutes =
        60 * valueOf(source, start, layout.zoneHours) + valueOf(source, start, layout.zoneMinutes);
      date.offset = layout.zoneSign * minutes * 60_000;
    }
    date.value =
      this.monthStarts[place >> 1] + (this.day - 1) * MILLISECONDS_PER_DAY + (clock - date.offset!);
    return date;
  }

  private learnMonth(year: number, place: number): void {
    const { month } = this;
    this.monthKeys[place] = 12 * year + month;
    this.monthKeys[place + 1] = [31, 30, 29].find((day) => !Number.isNaN(midnight(year, month, day))) ?? 28;
    this.monthStarts[place >> 1] = midnight(year, month, 1);
  }

  /** Only a text that is a date shows where the fields are. */
  private learn(source: DataView, start: number, end: number): Layout | undefined {
    const text = textOf(source, start, end);
    const date = spelledDate(text, this.order);
    return (this.layouts[this.shape] = date && layoutOf(text, digitRunsOf(source, start, end), date));
  }
}
