import { py } from "../../export/python/template";
import { roundTo } from "../../table/rounding";
import { BadCall } from "../mistake";
import { fixedValues, type FunctionEntry, type Primitive, type Shorthand } from "../tree";
import { once, python, pythonByRow, sql, sqlAsDouble, sqlWithoutNaN } from "./forms";

/** Defined for every number. */
function total(
  name: string,
  numpy: string,
  apply: (x: number) => number,
  help: string,
  aliases?: string[],
): Primitive {
  return {
    name,
    aliases,
    help,
    takes: { x: "number" },
    gives: "number",
    evaluate: () => apply,
    spark: sql(name),
    pandas: python(`np.${numpy}`),
  };
}

/** Missing outside its domain. */
function partial(name: string, numpy: string, apply: (x: number) => number, help: string): Primitive {
  return { ...total(name, numpy, apply, help), spark: sqlWithoutNaN(name) };
}

function logarithm(
  name: string,
  numpy: string,
  apply: (x: number) => number,
  help: string,
  bound = 0,
): Primitive {
  return {
    ...total(name, numpy, (x) => (x > bound ? apply(x) : NaN), help),
    pandas: ([x]) => python(`np.${numpy}`)([python("sql_above")([x, bound])]),
  };
}

/** Spark's own function overflows past 64 bits, where every double is whole already. */
function toWhole(name: string, apply: (x: number) => number, help: string, aliases?: string[]): Primitive {
  return {
    ...total(name, name, (x) => apply(x) + 0, help, aliases),
    gives: "integer",
    spark: (args) => once(args, ([x]) => `if(abs(${x}) < 1e18, double(${name}(${x})), ${x})`),
    pandas: ([x]) => py`(${python(`np.${name}`)([x])} + 0.0)`,
  };
}

function rounding(name: string, halves: "up" | "even", help: string): Primitive {
  return {
    name,
    help,
    takes: { x: "number", "decimals?": "int" },
    gives: "sameNumber",
    evaluate([, decimals = 0]) {
      if (decimals === null || Math.abs(decimals as number) > 300)
        throw new BadCall(`The decimals of ${name} must be written out, as a number from -300 to 300.`, 1);
      return roundTo(decimals as number, halves);
    },
    spark: sql(name),
    pandas: ([x, decimals]) =>
      pythonByRow(
        "number",
        "sql_round",
      )([x, decimals ?? 0, halves === "up" ? "ROUND_HALF_UP" : "ROUND_HALF_EVEN"]),
  };
}

/** By way of round, so that it too goes by the digits as they are written. */
function toDecimals(name: string, overshoots: "<" | ">", aliases?: string[]): Shorthand {
  return {
    name,
    aliases,
    takes: { x: "number", decimals: "int" },
    expand(call, x, decimals) {
      const nearest = call("round", x, decimals);
      const step = (overshoots === ">" ? -1 : 1) * 10 ** -(fixedValues([decimals])[0] as number);
      return call(
        "if",
        call(overshoots, nearest, x),
        call("round", call("+", nearest, step), decimals),
        nearest,
      );
    },
  };
}

const TWO = { takes: { x: "number", y: "number" }, gives: "number" } as const;

export const NUMBERS: FunctionEntry[] = [
  { ...total("abs", "abs", Math.abs, "The distance from zero."), gives: "sameNumber" },
  total("sign", "sign", Math.sign, "−1, 0 or 1.", ["signum"]),
  rounding("round", "up", "Rounds to some decimals, or to a whole number. A half goes away from zero."),
  rounding("bround", "even", "Like round, but a half goes to the even neighbour."),
  {
    name: "rint",
    help: "The nearest whole number. A half goes to the even one.",
    takes: { x: "number" },
    expand: (call, x) => call("bround", call("double", x)),
  },
  toWhole("floor", Math.floor, "Rounds down to a whole number, or to the decimals in a second argument."),
  toDecimals("floor", ">"),
  toWhole("ceil", Math.ceil, "Rounds up to a whole number, or to the decimals in a second argument.", [
    "ceiling",
  ]),
  toDecimals("ceil", "<", ["ceiling"]),
  {
    name: "mod",
    aliases: ["try_mod"],
    help: "The remainder of x / y, with the sign of x. The same as x % y.",
    ...TWO,
    gives: "sameNumber",
    passesNaN: true,
    evaluate: () => (x: number, y: number) => x % y,
    spark: ([x, y], [, fixed]) => `mod(${x}, ${fixed ? y : `nullif(${y}, 0D)`})`,
    pandas: python("np.fmod"),
  },
  {
    name: "pmod",
    help: "The remainder of x / y, never negative if y is positive.",
    ...TWO,
    gives: "sameNumber",
    passesNaN: true,
    evaluate: () => (x: number, y: number) => (x % y < 0 ? ((x % y) + y) % y : x % y),
    spark: ([x, y], [, fixed]) => `pmod(${x}, ${fixed ? y : `nullif(${y}, 0D)`})`,
    pandas: python("sql_positive_mod"),
  },
  {
    name: "pow",
    aliases: ["power"],
    help: "x to the power y.",
    ...TWO,
    evaluate: () => Math.pow,
    spark: sqlWithoutNaN("pow"),
    pandas: python("sql_power"),
  },
  partial("sqrt", "sqrt", Math.sqrt, "The square root. Missing below 0."),
  total("cbrt", "cbrt", Math.cbrt, "The cube root."),
  total("exp", "exp", Math.exp, "e to the power x."),
  total("expm1", "expm1", Math.expm1, "exp(x) − 1, which undoes log1p."),
  logarithm("ln", "log", Math.log, "The natural logarithm. Missing at 0 and below."),
  {
    name: "log",
    help: "The logarithm to a base. With x alone, the natural logarithm.",
    takes: { base: "number", x: "number" },
    expand: (call, base, x) => call("/", call("ln", x), call("ln", base)),
  },
  { name: "log", takes: { x: "number" }, expand: (call, x) => call("ln", x) },
  logarithm("log10", "log10", Math.log10, "The logarithm to base 10."),
  {
    name: "log2",
    help: "The logarithm to base 2.",
    takes: { x: "number" },
    expand: (call, x) => call("/", call("ln", x), Math.LN2),
  },
  logarithm("log1p", "log1p", Math.log1p, "ln(1 + x), which is 0 at 0.", -1),
  {
    name: "hypot",
    help: "The square root of x² + y².",
    ...TWO,
    evaluate: () => Math.hypot,
    spark: sql("hypot"),
    pandas: python("sql_hypot"),
  },
  {
    name: "factorial",
    help: "1 × 2 × … × n, for n from 0 to 20.",
    takes: { n: "int" },
    gives: "integer",
    evaluate: () => (n: number) =>
      n < 0 || n > 20 ? null : Array.from({ length: n }, (_, at) => at + 1).reduce((a, b) => a * b, 1),
    spark: sqlAsDouble("factorial"),
    pandas: pythonByRow("number", "sql_factorial"),
  },
  {
    name: "width_bucket",
    help: "Which of some equal bins holds x, from 1. Below them it is 0, and above them one more than their count.",
    takes: { x: "number", low: "number", high: "number", count: "int" },
    gives: "integer",
    evaluate: () => (x: number, low: number, high: number, count: number) => {
      if (count <= 0 || low === high || !Number.isFinite(low) || !Number.isFinite(high)) return null;
      const [past, width] = low < high ? [x - low, high - low] : [low - x, low - high];
      return past < 0
        ? 0
        : (low < high ? x >= high : x <= high)
          ? count + 1
          : Math.floor((count * past) / width) + 1;
    },
    spark: sqlAsDouble("width_bucket"),
    pandas: pythonByRow("number", "sql_width_bucket"),
  },
  partial("sin", "sin", Math.sin, "The sine of an angle in radians."),
  partial("cos", "cos", Math.cos, "The cosine of an angle in radians."),
  partial("tan", "tan", Math.tan, "The tangent of an angle in radians."),
  {
    name: "cot",
    help: "1 / tan(x).",
    takes: { x: "number" },
    expand: (call, x) => call("/", 1, call("tan", x)),
  },
  {
    name: "sec",
    help: "1 / cos(x).",
    takes: { x: "number" },
    expand: (call, x) => call("/", 1, call("cos", x)),
  },
  {
    name: "csc",
    help: "1 / sin(x).",
    takes: { x: "number" },
    expand: (call, x) => call("/", 1, call("sin", x)),
  },
  partial("asin", "arcsin", Math.asin, "The angle whose sine is x."),
  partial("acos", "arccos", Math.acos, "The angle whose cosine is x."),
  total("atan", "arctan", Math.atan, "The angle whose tangent is x."),
  {
    name: "atan2",
    help: "The angle of the point (x, y), from −π to π.",
    takes: { y: "number", x: "number" },
    gives: "number",
    // Adding 0 turns −0 into 0, as Spark does.
    evaluate: () => (y: number, x: number) => Math.atan2(y + 0, x + 0),
    spark: sql("atan2"),
    pandas: ([y, x]) => py`np.arctan2(${y} + 0.0, ${x} + 0.0)`,
  },
  total("sinh", "sinh", Math.sinh, "The hyperbolic sine."),
  total("cosh", "cosh", Math.cosh, "The hyperbolic cosine."),
  total("tanh", "tanh", Math.tanh, "The hyperbolic tangent, from −1 to 1."),
  total(
    "asinh",
    "arcsinh",
    Math.asinh,
    "Undoes sinh. Like a logarithm, but it takes 0 and negative numbers.",
  ),
  partial("acosh", "arccosh", Math.acosh, "Undoes cosh. Missing below 1."),
  partial("atanh", "arctanh", Math.atanh, "Undoes tanh: Fisher's transformation of a correlation."),
  total("degrees", "degrees", (x) => x * (180 / Math.PI), "Radians to degrees."),
  total("radians", "radians", (x) => x * (Math.PI / 180), "Degrees to radians."),
  {
    name: "pi",
    help: "3.14159…",
    takes: {},
    gives: "number",
    evaluate: () => () => Math.PI,
    spark: sql("pi"),
    pandas: () => py`np.pi`,
  },
  {
    name: "e",
    help: "2.71828…",
    takes: {},
    gives: "number",
    evaluate: () => () => Math.E,
    spark: sql("e"),
    pandas: () => py`np.e`,
  },
];
