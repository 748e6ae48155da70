import { PythonCode } from "../../export/python/literals";
import { py } from "../../export/python/template";
import { compareCodePoints } from "../../table/text";
import type { Build, Expression, FunctionEntry, Primitive, Value } from "../tree";
import { python } from "./forms";

const [OR, AND, NOT, COMPARISON, SUM, PRODUCT, SIGN] = [1, 2, 3, 4, 5, 6, 7];

type Present = number | string;

export function compare(a: Present, b: Present): number {
  return typeof a === "string"
    ? compareCodePoints(a, b as string)
    : a < (b as number)
      ? -1
      : Number(a > (b as number));
}

function arithmetic(
  name: string,
  alias: string,
  precedence: number,
  apply: (x: number, y: number) => number,
): Primitive {
  return {
    name,
    aliases: [alias],
    takes: { x: "number", y: "number" },
    gives: "sameNumber",
    precedence,
    passesNaN: true,
    evaluate: () => apply,
    spark: ([x, y]) => `${x} ${name} ${y}`,
    pandas: ([x, y]) => py`${x} ${new PythonCode(name)} ${y}`,
  };
}

function comparison(name: string, pythonName: string, holds: (order: number) => boolean): Primitive {
  return {
    name,
    takes: { x: "same", y: "same" },
    gives: "boolean",
    precedence: COMPARISON,
    evaluate: () => (x: Present, y: Present) => holds(compare(x, y)),
    spark: ([x, y]) => `${x} ${name} ${y}`,
    pandas: ([x, y]) => python("sql_compare")([x, new PythonCode(`operator.${pythonName}`), y]),
  };
}

/** Three-valued logic: one operand with the `deciding` value settles it, even if the other is missing. */
function connective(name: string, sign: string, precedence: number, deciding: number): Primitive {
  return {
    name,
    takes: { x: "boolean", y: "boolean" },
    gives: "boolean",
    precedence,
    seesMissing: true,
    evaluate: () => (x: Value, y: Value) =>
      x === deciding || y === deciding ? deciding : x === null ? null : y,
    spark: ([x, y]) => `${x} ${name} ${y}`,
    pandas: ([x, y]) => py`${x} ${new PythonCode(sign)} ${y}`,
  };
}

function addDays(call: Build, date: Expression, days: Expression): Expression {
  return date.type === "date" ? call("date_add", date, days) : call("timestampadd", "day", days, date);
}

export const OPERATORS: FunctionEntry[] = [
  arithmetic("+", "try_add", SUM, (x, y) => x + y),
  arithmetic("-", "try_subtract", SUM, (x, y) => x - y),
  arithmetic("*", "try_multiply", PRODUCT, (x, y) => x * y),
  { name: "+", takes: { date: "timestamp", days: "int" }, expand: addDays },
  {
    name: "-",
    takes: { date: "timestamp", days: "int" },
    expand: (call, date, days) => addDays(call, date, call("negative", days)),
  },
  {
    name: "/",
    aliases: ["try_divide"],
    takes: { x: "number", y: "number" },
    gives: "number",
    passesNaN: true,
    evaluate: () => (x: number, y: number) => (y === 0 ? null : x / y),
    spark: ([x, y]) => `try_divide(${x}, ${y})`,
    pandas: python("sql_divide"),
  },
  { name: "%", takes: { x: "number", y: "number" }, expand: (call, x, y) => call("mod", x, y) },
  {
    name: "DIV",
    aliases: ["div"],
    takes: { x: "number", y: "number" },
    expand: (call, x, y) => call("bigint", call("/", x, y)),
  },
  {
    name: "negative",
    takes: { x: "number" },
    gives: "sameNumber",
    precedence: SIGN,
    passesNaN: true,
    evaluate: () => (x: number) => -x,
    spark: ([x]) => `negative(${x})`,
    pandas: ([x]) => py`-${x}`,
  },
  { name: "positive", takes: { x: "number" }, expand: (_call, x) => x },

  comparison("=", "eq", (order) => order === 0),
  comparison("!=", "ne", (order) => order !== 0),
  comparison("<", "lt", (order) => order < 0),
  comparison("<=", "le", (order) => order <= 0),
  comparison(">", "gt", (order) => order > 0),
  comparison(">=", "ge", (order) => order >= 0),
  connective("AND", "&", AND, 0),
  connective("OR", "|", OR, 1),
  {
    name: "NOT",
    takes: { x: "boolean" },
    gives: "boolean",
    precedence: NOT,
    evaluate: () => (x: number) => 1 - x,
    spark: ([x]) => `NOT ${x}`,
    pandas: ([x]) => py`~${x}`,
  },
  {
    name: "BETWEEN",
    takes: { x: "same", low: "same", high: "same" },
    expand: (call, x, low, high) => call("AND", call(">=", x, low), call("<=", x, high)),
  },
  {
    name: "IN",
    takes: { x: "same", "...values": "same" },
    gives: "boolean",
    precedence: COMPARISON,
    seesMissing: true,
    evaluate:
      () =>
      (x: Value, ...values: Value[]) =>
        x === null ? null : values.includes(x) || (values.includes(null) ? null : false),
    spark: ([x, ...values]) => `${x} IN (${values.join(", ")})`,
    pandas: ([x, ...values]) => python("sql_in")([x, values]),
  },
  {
    name: "CASE",
    takes: { "...branches": "same" },
    gives: "same",
    seesMissing: true,
    evaluate:
      () =>
      (...parts: Value[]) => {
        for (let at = 0; at < parts.length - 1; at += 2) if (parts[at] === 1) return parts[at + 1];
        return parts[parts.length - 1];
      },
    spark(parts) {
      const branches = parts.slice(0, -1).map((part, at) => `${at % 2 === 0 ? "WHEN" : "THEN"} ${part}`);
      return `CASE ${branches.join(" ")} ELSE ${parts.at(-1)} END`;
    },
    pandas: python("sql_case"),
  },
];
