import type { PythonCode } from "../../export/python/literals";
import { py } from "../../export/python/template";
import { sqlText } from "../../export/spark/sql";
import { javaDoubleText } from "../../stages/core/java-text";
import { startOfDay } from "../calendar";
import { dateReader, dateWriter, ISO_SOURCE, readingSource } from "../date-format";
import type { FunctionEntry, Shorthand, ValueType } from "../tree";
import { python, pythonByRow, sql } from "./forms";

/** Spark ignores spaces and control characters around a value. */
// oxlint-disable-next-line no-control-regex
const trimmed = (text: string): string => text.replaceAll(/^[\0- ]+|(?<![\0- ])[\0- ]+$/g, "");

function numberOf(written: string): number {
  const text = trimmed(written);
  if (/^[+-]?inf(inity)?$/i.test(text)) return text[0] === "-" ? -Infinity : Infinity;
  return Number(/^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)[df]?$/i.exec(text)?.[1]);
}

function unchanged(name: string, type: Exclude<ValueType, "unknown">): Shorthand {
  return { name, takes: { x: type }, expand: (_call, x) => x };
}

function wholeNumber(name: string, bits: number, help: string): FunctionEntry[] {
  const limit = 2 ** (bits - 1);
  return [
    ...(["text", "boolean", "timestamp"] as const).map((type): Shorthand => ({
      name,
      takes: { x: type },
      expand: (call, x) => call(name, type === "timestamp" ? call("unix_seconds", x) : call("double", x)),
    })),
    {
      name,
      help,
      takes: { x: "number" },
      gives: "integer",
      // 2⁶³ is the nearest double to the largest 64-bit integer, so Spark lets it pass.
      evaluate: () => (x: number) =>
        Math.trunc(x) >= -limit && Math.trunc(x) <= limit - 1 ? Math.trunc(x) + 0 : null,
      spark: ([x]) => `double(try_cast(${x} AS ${name.toUpperCase()}))`,
      pandas: ([x]) => python("sql_whole")([x, bits]),
    },
  ];
}

/** Only texts that fit are handed to Spark, whose parsers take more than they document and can fail. */
function fitting(text: string, source: string): string {
  return `regexp_extract(${text}, ${sqlText(`^ *(${source.replaceAll(/\(\?<\w+>/g, "(?:")}) *\\z`)}, 1)`;
}

function readInPython(text: PythonCode, source: string): PythonCode {
  return pythonByRow("timestamp", "sql_read_date")([text, source.replaceAll("(?<", "(?P<")]);
}

const writeDay = dateWriter("yyyy-MM-dd");
const writeTime = dateWriter("yyyy-MM-dd HH:mm:ss.SSS");
const TO_TEXT = { name: "string", gives: "text", spark: sql("string") } as const;

export const CONVERSIONS: FunctionEntry[] = [
  {
    name: "double",
    aliases: ["float"],
    help: "As a number. True is 1, a time is Unix seconds, and text that is no number is missing.",
    takes: { x: "text" },
    gives: "number",
    evaluate: () => numberOf,
    spark: ([x]) => `nanvl(try_cast(${x} AS DOUBLE), NULL)`,
    pandas: pythonByRow("number", "sql_read_number"),
  },
  {
    name: "double",
    aliases: ["float"],
    takes: { x: "number" },
    expand: (_call, x) => ({ ...x, type: "number" }),
  },
  {
    name: "double",
    aliases: ["float"],
    takes: { x: "boolean" },
    gives: "number",
    evaluate: () => (x: number) => x,
    spark: sql("double"),
    pandas: ([x]) => py`pd.Series(${x}).astype(float)`,
  },
  {
    name: "double",
    aliases: ["float"],
    takes: { x: "timestamp" },
    expand: (call, x) => call("/", call("unix_millis", x), 1000),
  },
  ...wholeNumber("int", 32, "As a whole number, without its fraction. Missing beyond about ±2 billion."),
  ...wholeNumber("bigint", 64, "Like int, for larger numbers."),

  unchanged("string", "text"),
  {
    ...TO_TEXT,
    help: "As text. A number column gives 3.0; string(int(x)) gives 3.",
    takes: { x: "number" },
    evaluate: () => (x: number) => javaDoubleText(x),
    pandas: pythonByRow("text", "java_text"),
  },
  {
    ...TO_TEXT,
    takes: { x: "integer" },
    evaluate: () => (x: number) => (Math.abs(x) < 2 ** 63 ? String(BigInt(x)) : null),
    spark: ([x]) => `string(try_cast(${x} AS BIGINT))`,
    pandas: pythonByRow("text", "sql_write_whole"),
  },
  {
    ...TO_TEXT,
    takes: { x: "boolean" },
    evaluate: () => (x: number) => String(x === 1),
    pandas: pythonByRow("text", "sql_write_truth"),
  },
  {
    ...TO_TEXT,
    takes: { x: "date" },
    evaluate: () => writeDay,
    spark: ([x]) => `string(date(${x}))`,
    pandas: ([x]) => pythonByRow("text", "sql_write_date")([x, ["yyyy", "'-", "MM", "'-", "dd"]]),
  },
  {
    ...TO_TEXT,
    takes: { x: "timestamp" },
    evaluate: () => (x: number) => writeTime(x).replace(/\.000$|(?<=\.\d+?)0+$/, ""),
    pandas: pythonByRow("text", "sql_write_time"),
  },

  {
    name: "boolean",
    help: "As true or false. Any number but 0 is true, and so are the texts true, t, yes, y and 1.",
    takes: { x: "text" },
    gives: "boolean",
    evaluate: () => (x: string) =>
      /^(t|true|y|yes|1)$/i.test(trimmed(x)) ? true : /^(f|false|n|no|0)$/i.test(trimmed(x)) ? false : null,
    spark: ([x]) => `try_cast(${x} AS BOOLEAN)`,
    pandas: pythonByRow("boolean", "sql_read_truth"),
  },
  { name: "boolean", takes: { x: "number" }, expand: (call, x) => call("!=", x, 0) },
  unchanged("boolean", "boolean"),

  {
    name: "timestamp",
    takes: { x: "text" },
    gives: "timestamp",
    evaluate: () => dateReader(ISO_SOURCE),
    spark: ([x]) => `date_trunc('millisecond', try_cast(${fitting(x, ISO_SOURCE)} AS TIMESTAMP))`,
    pandas: ([x]) => readInPython(x, ISO_SOURCE),
  },
  { name: "timestamp", takes: { x: "number" }, expand: (call, x) => call("timestamp_seconds", x) },
  unchanged("timestamp", "timestamp"),
  {
    name: "timestamp",
    takes: { x: "date" },
    gives: "timestamp",
    evaluate: () => (x: number) => x,
    spark: sql("timestamp"),
    pandas: ([x]) => x,
  },
  { name: "date", takes: { x: "text" }, expand: (call, x) => call("date", call("timestamp", x)) },
  {
    name: "date",
    takes: { x: "timestamp" },
    gives: "date",
    evaluate: () => startOfDay,
    spark: sql("date"),
    pandas: ([x]) => py`${x}.dt.normalize()`,
  },
  {
    name: "to_timestamp",
    aliases: ["try_to_timestamp"],
    takes: { x: "same" },
    expand: (call, x) => call("timestamp", x),
  },
  {
    name: "to_timestamp",
    aliases: ["try_to_timestamp"],
    help: "Reads a time from text such as 2024-03-31 14:30:00, or in a format such as 'd/M/yyyy H:mm'.",
    takes: { text: "text", "format?": "fixedText" },
    gives: "timestamp",
    evaluate: ([, format]) => dateReader(readingSource(format as string)),
    spark: ([text, format], [, fixed]) =>
      `try_to_timestamp(nullif(${fitting(text, readingSource(fixed as string))}, ''), ${format})`,
    pandas: ([text], [, format]) => readInPython(text, readingSource(format as string)),
  },
  { name: "to_date", aliases: ["try_to_date"], takes: { x: "same" }, expand: (call, x) => call("date", x) },
  {
    name: "to_date",
    aliases: ["try_to_date"],
    help: "Reads a date from text such as 2024-03-31, or in a format such as 'd/M/yyyy'. Of a time, it gives the day.",
    takes: { text: "text", "format?": "fixedText" },
    expand: (call, text, format) => call("date", call("to_timestamp", text, format)),
  },
];
