// Number formats: ECMA-376 Part 1, 18.8.31.
import { MILLISECONDS_PER_DAY } from "../../time";
import { type ClockShape, clockText, FULL_CLOCK } from "../cells/clock";
import type { SheetCell } from "./sheet";

export type ShowNumber = (value: number) => SheetCell;

/** Quoted and escaped text, padding (`_M`), fills (`*-`), and brackets other than elapsed time. */
const LITERALS = /"[^"]*"|[\\_*].|\[(?!(?:h+|m+|s+)\])[^\]]*\]|general|e[+-]/g;
const YEAR_10000 = Date.UTC(10_000, 0, 1);
const YEAR_1 = new Date("0001-01-01").getTime();
/** A smaller serial number under a time format is a time that ran past midnight, not a day. */
const FIRST_LIKELY_DAY = 367;

function shapeOf(codes: string): ClockShape {
  const units = codes.replace(/am\/pm|a\/p/, "").match(/h+|m+|s+/g) ?? ["h"];
  return {
    firstUnit: "hms".indexOf(units[0][0]),
    lastUnit: "hms".indexOf(units.at(-1)![0]),
    width: Math.min(2, units[0].length),
    decimals: /s\]?\.(0+)/.exec(codes)?.[1].length ?? 0,
  };
}

function elapsed(days: number, shape: ClockShape): SheetCell {
  const milliseconds = Math.round(days * MILLISECONDS_PER_DAY);
  return Number.isFinite(milliseconds) ? clockText(BigInt(milliseconds), 3, shape) : days;
}

function dateOf(serial: number, is1904: boolean): SheetCell {
  // Excel counts a 29 February 1900, which did not exist.
  if (!is1904 && Math.floor(serial) === 60) return "1900-02-29";
  const epoch = is1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, serial >= 1 && serial < 60 ? 31 : 30);
  const time = epoch + Math.round(serial * MILLISECONDS_PER_DAY);
  return time >= YEAR_1 && time < YEAR_10000 ? new Date(time) : serial;
}

/** What a stored number means under a format. Rounding for display is ignored, so no digit is lost. */
export function numberReader(format: string, is1904: boolean): ShowNumber {
  if (/^0{3,}$/.test(format)) {
    return (value) => {
      const digits = String(value);
      return /^\d+$/.test(digits) && digits.length < format.length
        ? digits.padStart(format.length, "0")
        : value;
    };
  }
  const [codes] = format.toLowerCase().replace(LITERALS, "").split(";");
  // Digits beside letters, as in "0.0 m", are a number with a unit whose quotation marks were left out.
  if (/[0#?]/.test(codes.replace(/(s\]?)[.,]0+/, "$1"))) return (value) => value;
  const shape = shapeOf(codes);
  if (codes.includes("[")) return (value) => elapsed(value, shape);
  if (/[hs]/.test(codes) && !/[yd]/.test(codes)) {
    const clock = shape.decimals > 0 ? shape : FULL_CLOCK;
    return (value) =>
      value < FIRST_LIKELY_DAY
        ? elapsed(
            (Math.round(value * MILLISECONDS_PER_DAY) % MILLISECONDS_PER_DAY) / MILLISECONDS_PER_DAY,
            clock,
          )
        : dateOf(value, is1904);
  }
  if (!/[ymd]|aaa/.test(codes)) return (value) => value;
  return (value) => (!is1904 && value >= 0 && value < 1 ? elapsed(value, FULL_CLOCK) : dateOf(value, is1904));
}

/** The built-in date and time formats of East Asian and Thai editions, which a file names only by number. */
export function regionalFormat(id: number): string | undefined {
  const isIn = (...ranges: [number, number][]): boolean =>
    ranges.some(([from, to]) => id >= from && id <= to);
  if (isIn([32, 35], [75, 76], [78, 78], [80, 80])) return "h:mm:ss";
  if (isIn([79, 79])) return "[h]:mm:ss";
  return isIn([27, 31], [36, 36], [50, 58], [71, 74], [77, 77], [81, 81]) ? "yyyy-mm-dd" : undefined;
}
