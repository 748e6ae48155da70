import { MILLISECONDS_PER_DAY as DAY } from "../time";

/** The years 1 to 9999, which Spark and Python both hold. Any other date is missing. */
export const EARLIEST = -62_135_596_800_000;
export const LATEST = 253_402_300_799_999;

export function inRange(time: number): number {
  return time >= EARLIEST && time <= LATEST ? time : NaN;
}

export function dayNumber(time: number): number {
  return Math.floor(time / DAY);
}

export function startOfDay(time: number): number {
  return dayNumber(time) * DAY;
}

/** Months count from 1, and months and days that are too large carry over. */
export function midnightOf(year: number, month: number, day: number): number {
  return new Date(0).setUTCFullYear(year, month - 1, day);
}

/** NaN for a day that the calendar lacks. */
export function validDate(year: number, month: number, day: number): number {
  const time = inRange(midnightOf(year, month, day));
  return Number.isNaN(time) || civil(time).month !== month || civil(time).day !== day ? NaN : time;
}

export interface CivilDate {
  year: number;
  month: number;
  day: number;
}

const scratch = new Date(0);

export function civil(time: number): CivilDate {
  scratch.setTime(time);
  return { year: scratch.getUTCFullYear(), month: scratch.getUTCMonth() + 1, day: scratch.getUTCDate() };
}

/** From Monday = 0. The first day of 1970 was a Thursday. */
export function weekdayOf(time: number): number {
  return (((dayNumber(time) + 3) % 7) + 7) % 7;
}

export function dayOfYear(time: number): number {
  return dayNumber(time - midnightOf(civil(time).year, 1, 1)) + 1;
}

/** ISO 8601: a week belongs to the year of its Thursday. */
export function weekOfYear(time: number): number {
  return Math.ceil(dayOfYear(time + (3 - weekdayOf(time)) * DAY) / 7);
}

export function clockPart(time: number, unit: number, count: number): number {
  return Math.floor((time - startOfDay(time)) / unit) % count;
}

export function lastDayOfMonth(time: number): number {
  const { year, month } = civil(time);
  return midnightOf(year, month + 1, 0);
}

/** A day that the new month lacks becomes its last. The time of day stays. */
export function addMonths(time: number, months: number): number {
  const { year, month, day } = civil(time);
  const date = Math.min(midnightOf(year, month + months, day), midnightOf(year, month + months + 1, 0));
  return inRange(date + time - startOfDay(time));
}

/** Whole if both are the same day of the month or both the last. Otherwise a month counts as 31 days. */
export function monthsBetween(end: number, start: number): number {
  const [to, from] = [civil(end), civil(start)];
  const months = (to.year - from.year) * 12 + to.month - from.month;
  const areLast = [end, start].every((time) => startOfDay(time) === lastDayOfMonth(time));
  if (to.day === from.day || areLast) return months;
  const seconds =
    (to.day - from.day) * 86_400 + clockPart(end, 1000, 86_400) - clockPart(start, 1000, 86_400);
  return Math.round((months + seconds / (31 * 86_400)) * 1e8) / 1e8;
}

/** Completed months, as java.time counts them. */
export function wholeMonthsBetween(start: number, end: number): number {
  const [startClock, endClock] = [start - startOfDay(start), end - startOfDay(end)];
  const days = dayNumber(end) - dayNumber(start);
  const shift = days > 0 && endClock < startClock ? -DAY : days < 0 && endClock > startClock ? DAY : 0;
  const [from, to] = [civil(start), civil(end + shift)];
  return Math.trunc((((to.year - from.year) * 12 + to.month - from.month) * 32 + to.day - from.day) / 32) + 0;
}
