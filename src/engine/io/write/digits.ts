import { MILLISECONDS_PER_DAY } from "../../time";
import { digits, findShortest } from "./shortest-digits";

// Each writer needs `MOST_BYTES` of room at `at`, and gives the position after its text.
export const MOST_BYTES = 32;

const [DASH, POINT, ZERO, COLON] = [45, 46, 48, 58];
const FOUR_ZEROS = 0x30303030;
/** The characters of 0000 to 9999, each as one little-endian word. */
const QUADS = Int32Array.from({ length: 10_000 }, (_, value) =>
  [1, 10, 100, 1000].reduce((word, unit) => (word << 8) | (ZERO + (Math.floor(value / unit) % 10)), 0),
);

function writeEight(view: DataView, at: number, value: number): void {
  const high = (value / 10_000) | 0;
  view.setInt32(at, QUADS[high], true);
  view.setInt32(at + 4, QUADS[value - high * 10_000], true);
}

/** From 0 to 9999. */
function writeSmall(view: DataView, at: number, value: number): number {
  const length = value < 100 ? (value < 10 ? 1 : 2) : value < 1000 ? 3 : 4;
  view.setInt32(at, QUADS[value] >> (32 - 8 * length), true);
  return at + length;
}

/** From 0 up to 10^8. */
export function writeWhole(view: DataView, at: number, value: number): number {
  if (value < 10_000) return writeSmall(view, at, value);
  const high = (value / 10_000) | 0;
  const end = writeSmall(view, at, high);
  view.setInt32(end, QUADS[value - high * 10_000], true);
  return end + 4;
}

/** As `String(size)`, for a size from 10^-6 up to 10^15. Gives −1 where it cannot be sure of the digits. */
export function writeDecimal(view: DataView, at: number, size: number): number {
  if (!findShortest(size)) return -1;
  const { upper, lower, places } = digits;
  const wholeDigits = 17 - places;
  // The digits go where those after the point belong. Any before it then move left by one.
  const first = at + (wholeDigits > 0 ? 1 : 2 - wholeDigits);
  view.setInt32(at, FOUR_ZEROS);
  view.setInt32(at + 4, FOUR_ZEROS);
  const leading = (upper / 1e8) | 0;
  view.setUint8(first, ZERO + leading);
  writeEight(view, first + 1, (upper - leading * 1e8) | 0);
  if (lower !== 0 || wholeDigits > 8) writeEight(view, first + 9, lower);
  for (let digit = 0; digit < wholeDigits; digit++) view.setUint8(at + digit, view.getUint8(first + digit));
  const point = at + Math.max(1, wholeDigits);
  view.setUint8(point, POINT);
  let end = first + (lower !== 0 || wholeDigits > 8 ? 17 : 9);
  while (view.getUint8(end - 1) === ZERO) end--;
  return end === point + 1 ? point : end;
}

function writePair(view: DataView, at: number, mark: number, value: number): void {
  view.setInt32(at, mark | ((QUADS[value] >> 16) << 8), true);
}

/** The years 1 to 9999, in milliseconds since 1970. */
export function hasFourDigitYear(time: number): boolean {
  return time >= -62_135_596_800_000 && time < 253_402_300_800_000;
}

/**
 * As 2024-03-05, for a time that `hasFourDigitYear`.
 * Hinnant, "chrono-Compatible Low-Level Date Algorithms": years start in March, and repeat after 400.
 */
export function writeDay(view: DataView, at: number, time: number): number {
  const days = (Math.floor(time / MILLISECONDS_PER_DAY) + 719_468) | 0;
  const era = (days / 146_097) | 0;
  const ofEra = days - era * 146_097;
  const year = ((ofEra - ((ofEra / 1460) | 0) + ((ofEra / 36_524) | 0) - ((ofEra / 146_096) | 0)) / 365) | 0;
  const ofYear = ofEra - (365 * year + (year >> 2) - ((year / 100) | 0));
  const month = ((5 * ofYear + 2) / 153) | 0;
  view.setInt32(at, QUADS[400 * era + year + (month < 10 ? 0 : 1)], true);
  writePair(view, at + 4, DASH, month < 10 ? month + 3 : month - 9);
  writePair(view, at + 7, DASH, ofYear - (((153 * month + 2) / 5) | 0) + 1);
  return at + 10;
}

/** `mark`, then the time of day as 14:30:00, with milliseconds if there are any. */
export function writeClock(view: DataView, at: number, mark: number, time: number): number {
  const ofDay = (time - Math.floor(time / MILLISECONDS_PER_DAY) * MILLISECONDS_PER_DAY) | 0;
  const seconds = (ofDay / 1000) | 0;
  const minutes = (seconds / 60) | 0;
  writePair(view, at, mark, (minutes / 60) | 0);
  writePair(view, at + 3, COLON, minutes % 60);
  writePair(view, at + 6, COLON, seconds % 60);
  if (ofDay === seconds * 1000) return at + 9;
  view.setInt32(at + 9, (QUADS[ofDay - seconds * 1000] & ~0xff) | POINT, true);
  return at + 13;
}
