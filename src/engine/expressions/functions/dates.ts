import { PythonCode } from "../../export/python/literals";
import { py } from "../../export/python/template";
import { MILLISECONDS_PER_DAY as DAY } from "../../time";
import { listOf, quoted } from "../../wording";
import {
  addMonths,
  civil,
  clockPart,
  dayNumber,
  dayOfYear,
  EARLIEST,
  inRange,
  lastDayOfMonth,
  LATEST,
  midnightOf,
  monthsBetween,
  startOfDay,
  validDate,
  weekdayOf,
  weekOfYear,
  wholeMonthsBetween,
} from "../calendar";
import { dateWriter, formatParts } from "../date-format";
import { BadCall } from "../mistake";
import { type Expression, fixedValues, type FunctionEntry, type Primitive, type Value } from "../tree";
import { once, python, pythonByRow, sql, sqlAsDouble } from "./forms";

const MONTHS_IN = { year: 12, quarter: 3, month: 1 };
const MILLISECONDS_IN = { week: 7 * DAY, day: DAY, hour: 3_600_000, minute: 60_000, second: 1000 };
type Unit = keyof typeof MONTHS_IN | keyof typeof MILLISECONDS_IN;

const UNITS = Object.keys({ ...MONTHS_IN, ...MILLISECONDS_IN });
const SHORT_UNITS = new Map(
  Object.entries({
    yyyy: "year",
    yy: "year",
    mon: "month",
    mm: "month",
    dd: "day",
    dow: "dayofweek",
    doy: "dayofyear",
  }),
);

function unitOf<Name extends string = Unit>(written: Value, argument: number, known: string[] = UNITS): Name {
  const word = String(written).toLowerCase();
  const unit = SHORT_UNITS.get(word) ?? word.replace(/s$/, "");
  if (known.includes(unit)) return unit as Name;
  throw new BadCall(
    `${quoted(String(written))} is not a unit here. The units are ${listOf(known, 12)}.`,
    argument,
  );
}

function isInMonths(unit: Unit): unit is keyof typeof MONTHS_IN {
  return unit in MONTHS_IN;
}

function truncated(unit: Unit, time: number): number {
  if (unit === "week") return startOfDay(time) - weekdayOf(time) * DAY;
  if (!isInMonths(unit)) return Math.floor(time / MILLISECONDS_IN[unit]) * MILLISECONDS_IN[unit];
  const { year, month } = civil(time);
  return midnightOf(year, month - ((month - 1) % MONTHS_IN[unit]), 1);
}

const textOf = (arg: Expression): Value => fixedValues([arg])[0];

const DATE = { date: "timestamp" } as const;

function part(
  name: string,
  attribute: string,
  apply: (time: number) => number,
  help: string,
  aliases?: string[],
): Primitive {
  return {
    name,
    aliases,
    help,
    takes: DATE,
    gives: "integer",
    evaluate: () => apply,
    spark: sqlAsDouble(name),
    pandas: ([date]) => py`${date}.dt.${new PythonCode(attribute)}.astype(float)`,
  };
}

export const DATES: FunctionEntry[] = [
  part("year", "year", (time) => civil(time).year, "The year."),
  part("quarter", "quarter", (time) => Math.ceil(civil(time).month / 3), "The quarter, from 1 to 4."),
  part("month", "month", (time) => civil(time).month, "The month, from 1 to 12."),
  part("day", "day", (time) => civil(time).day, "The day of the month.", ["dayofmonth"]),
  {
    ...part(
      "dayofweek",
      "day_of_week",
      (time) => ((weekdayOf(time) + 1) % 7) + 1,
      "The day of the week, from Sunday = 1 to Saturday = 7.",
    ),
    pandas: ([date]) => py`((${date}.dt.day_of_week.astype(float) + 1) % 7 + 1)`,
  },
  part("weekday", "day_of_week", weekdayOf, "The day of the week, from Monday = 0 to Sunday = 6."),
  part("dayofyear", "day_of_year", dayOfYear, "The day of the year, from 1."),
  part("weekofyear", "isocalendar().week", weekOfYear, "The ISO week, from 1 to 53. Weeks start on Monday."),
  part("hour", "hour", (time) => clockPart(time, 3_600_000, 24), "The hour, from 0 to 23."),
  part("minute", "minute", (time) => clockPart(time, 60_000, 60), "The minute, from 0 to 59."),
  part("second", "second", (time) => clockPart(time, 1000, 60), "The whole second, from 0 to 59."),
  {
    name: "date_part",
    aliases: ["datepart", "extract"],
    help: "A part by its name, such as 'year'. The same as extract(YEAR FROM date).",
    takes: { part: "fixedText", ...DATE },
    expand(call, written, date) {
      const unit = unitOf<string>(textOf(written), 0, [...UNITS, "dayofweek", "dayofyear"]);
      if (unit === "second") return call("/", call("pmod", call("unix_millis", date), 60_000), 1000);
      return call(unit === "week" ? "weekofyear" : unit, date);
    },
  },
  {
    name: "dayname",
    help: "Mon, Tue and so on.",
    takes: DATE,
    expand: (call, date) => call("date_format", date, "EEE"),
  },
  {
    name: "monthname",
    help: "Jan, Feb and so on.",
    takes: DATE,
    expand: (call, date) => call("date_format", date, "MMM"),
  },
  {
    name: "date_format",
    help: "The date as text, in a format such as 'yyyy-MM' or 'EEEE d MMM HH:mm'.",
    takes: { ...DATE, format: "fixedText" },
    gives: "text",
    evaluate: ([, format]) => dateWriter(format as string),
    spark: sql("date_format"),
    pandas: ([date], [, format]) =>
      pythonByRow(
        "text",
        "sql_write_date",
      )([date, formatParts(format as string).map((one) => ("text" in one ? `'${one.text}` : one.letters))]),
  },
  {
    name: "datediff",
    aliases: ["date_diff"],
    help: "The number of days from start to end. Times of day are ignored.",
    takes: { end: "timestamp", start: "timestamp" },
    gives: "integer",
    evaluate: () => (end: number, start: number) => dayNumber(end) - dayNumber(start),
    spark: sqlAsDouble("datediff"),
    pandas: python("sql_days_between"),
  },
  {
    name: "months_between",
    help: "The number of months from start to end, with a fraction.",
    takes: { end: "timestamp", start: "timestamp" },
    gives: "number",
    evaluate: () => monthsBetween,
    spark: sql("months_between"),
    pandas: pythonByRow("number", "sql_months_between"),
  },
  {
    name: "timestampdiff",
    help: "The number of complete units from start to end, as in timestampdiff(HOUR, start, end).",
    takes: { unit: "fixedText", start: "timestamp", end: "timestamp" },
    gives: "integer",
    evaluate([written]) {
      const unit = unitOf(written, 0);
      return (_unit: string, start: number, end: number) =>
        Math.trunc(
          isInMonths(unit)
            ? wholeMonthsBetween(start, end) / MONTHS_IN[unit]
            : (end - start) / MILLISECONDS_IN[unit],
        ) + 0;
    },
    spark: ([, start, end], [unit]) =>
      `double(timestampdiff(${unitOf(unit, 0).toUpperCase()}, ${start}, ${end}))`,
    pandas: ([, start, end], [unit]) =>
      pythonByRow("number", "sql_units_between")([start, end, unitOf(unit, 0)]),
  },
  {
    name: "date_add",
    aliases: ["dateadd"],
    help: "The date some days later.",
    takes: { ...DATE, days: "int" },
    gives: "date",
    evaluate: () => (time: number, days: number) => inRange(startOfDay(time) + days * DAY),
    spark: sql("date_add"),
    pandas: ([date, days]) => pythonByRow("date", "sql_add_units")([py`${date}.dt.normalize()`, days, "day"]),
  },
  {
    name: "date_sub",
    help: "The date some days earlier.",
    takes: { ...DATE, days: "int" },
    expand: (call, date, days) => call("date_add", date, call("negative", days)),
  },
  {
    name: "add_months",
    help: "The date some months later. A day that the month lacks becomes its last.",
    takes: { ...DATE, months: "int" },
    expand: (call, date, months) => call("date", call("timestampadd", "month", months, date)),
  },
  {
    name: "timestampadd",
    help: "The time some units later, as in timestampadd(HOUR, 2, time). The same as time + INTERVAL 2 HOURS.",
    takes: { unit: "fixedText", count: "int", time: "timestamp" },
    gives: "timestamp",
    evaluate([written]) {
      const unit = unitOf(written, 0);
      return (_unit: string, count: number, time: number) =>
        isInMonths(unit)
          ? addMonths(time, count * MONTHS_IN[unit])
          : inRange(time + count * MILLISECONDS_IN[unit]);
    },
    spark: ([, count, time], [unit]) =>
      `timestampadd(${unitOf(unit, 0).toUpperCase()}, ${count}, timestamp(${time}))`,
    pandas: ([, count, time], [unit]) => pythonByRow("date", "sql_add_units")([time, count, unitOf(unit, 0)]),
  },
  {
    name: "last_day",
    help: "The last day of the month.",
    takes: DATE,
    gives: "date",
    evaluate: () => lastDayOfMonth,
    spark: sql("last_day"),
    pandas: ([date]) => py`(${date}.dt.normalize() + pd.offsets.MonthEnd(0))`,
  },
  {
    name: "next_day",
    help: "The first later date that is a given day of the week, such as 'Mon'.",
    takes: { ...DATE, weekday: "fixedText" },
    expand(call, date, name) {
      const wanted = ["mo", "tu", "we", "th", "fr", "sa", "su"].indexOf(
        String(textOf(name)).slice(0, 2).toLowerCase(),
      );
      if (wanted < 0) throw new BadCall("Name a day of the week, such as 'Mon' or 'Friday'.", 1);
      return call("date_add", date, call("-", 7, call("pmod", call("-", call("weekday", date), wanted), 7)));
    },
  },
  {
    name: "date_trunc",
    help: "The start of the year, quarter, month, week, day, hour, minute or second.",
    takes: { unit: "fixedText", time: "timestamp" },
    gives: "timestamp",
    evaluate([written]) {
      const unit = unitOf(written, 0);
      return (_unit: string, time: number) => truncated(unit, time);
    },
    spark: ([, time], [unit]) => `date_trunc('${unitOf(unit, 0)}', ${time})`,
    pandas: ([, time], [unit]) => pythonByRow("date", "sql_start_of")([time, unitOf(unit, 0)]),
  },
  {
    name: "trunc",
    help: "The first day of the 'year', 'quarter', 'month' or 'week'.",
    takes: { ...DATE, unit: "fixedText" },
    expand: (call, date, unit) =>
      call("date", call("date_trunc", unitOf(textOf(unit), 1, UNITS.slice(0, 4)), date)),
  },
  {
    name: "make_date",
    help: "A date from its parts, or missing if there is no such day.",
    takes: { year: "int", month: "int", day: "int" },
    gives: "date",
    evaluate: () => validDate,
    // In ANSI mode, Spark's own make_date fails on 30 February.
    spark: (args) =>
      once(
        args,
        ([year, month, day]) =>
          `CASE WHEN ${year} BETWEEN 1 AND 9999 THEN try_cast(format_string('%04d-%d-%d', ${year}, ${month}, ${day}) AS DATE) END`,
      ),
    pandas: pythonByRow("date", "sql_make_date"),
  },
  {
    name: "make_timestamp",
    help: "A time from its parts, or missing if there is no such time.",
    takes: { year: "int", month: "int", day: "int", hour: "int", minute: "int", second: "number" },
    expand(call, year, month, day, hour, minute, second) {
      const clock = call("+", call("*", call("+", call("*", hour, 60), minute), 60), second);
      const time = call(
        "timestamp_seconds",
        call("+", call("unix_seconds", call("make_date", year, month, day)), clock),
      );
      const isReal = call(
        "AND",
        call("AND", call("BETWEEN", hour, 0, 23), call("BETWEEN", minute, 0, 59)),
        call("BETWEEN", second, 0, 60),
      );
      return call("if", isReal, time, null);
    },
  },
  {
    name: "unix_timestamp",
    aliases: ["to_unix_timestamp"],
    help: "Whole seconds since the start of 1970.",
    takes: { time: "timestamp" },
    expand: (call, time) => call("bigint", call("/", call("unix_millis", time), 1000)),
  },
  {
    name: "unix_seconds",
    help: "Like unix_timestamp, but before 1970 too a fraction is rounded down.",
    takes: { time: "timestamp" },
    expand: (call, time) => call("floor", call("/", call("unix_millis", time), 1000)),
  },
  {
    name: "unix_timestamp",
    aliases: ["to_unix_timestamp"],
    takes: { text: "text", format: "fixedText" },
    expand: (call, text, format) => call("unix_timestamp", call("to_timestamp", text, format)),
  },
  {
    name: "unix_millis",
    help: "Milliseconds since the start of 1970.",
    takes: { time: "timestamp" },
    gives: "integer",
    evaluate: () => (time: number) => time,
    spark: ([time]) => `double(unix_millis(timestamp(${time})))`,
    pandas: python("sql_milliseconds"),
  },
  {
    name: "unix_date",
    help: "Days since the start of 1970.",
    takes: DATE,
    expand: (call, date) => call("datediff", date, call("date", "1970-01-01")),
  },
  {
    name: "timestamp_millis",
    help: "The time some milliseconds after the start of 1970.",
    takes: { milliseconds: "number" },
    gives: "timestamp",
    evaluate: () => (count: number) => Math.floor(inRange(count) + 0.5),
    spark: (args) =>
      once(
        args,
        ([count]) =>
          `CASE WHEN ${count} BETWEEN ${EARLIEST} AND ${LATEST} THEN timestamp_millis(floor(${count} + 0.5D)) END`,
      ),
    pandas: python("sql_from_milliseconds"),
  },
  {
    name: "timestamp_seconds",
    help: "The time some seconds after the start of 1970, to the nearest millisecond.",
    takes: { seconds: "number" },
    expand: (call, seconds) => call("timestamp_millis", call("*", seconds, 1000)),
  },
  {
    name: "date_from_unix_date",
    help: "The date some days after the start of 1970.",
    takes: { days: "int" },
    expand: (call, days) => call("date", call("timestamp_millis", call("*", days, DAY))),
  },
  {
    name: "from_unixtime",
    help: "Unix seconds as text, by default in the format 'yyyy-MM-dd HH:mm:ss'.",
    takes: { seconds: "number", "format?": "fixedText" },
    expand: (call, seconds, format) =>
      call(
        "date_format",
        call("timestamp_seconds", call("bigint", seconds)),
        format ?? "yyyy-MM-dd HH:mm:ss",
      ),
  },
];
