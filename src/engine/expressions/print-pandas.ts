import { float, type PythonCode, type PythonValue } from "../export/python/literals";
import { py } from "../export/python/template";
import { pythonPattern } from "../java-pattern/python";
import {
  type Call,
  type Expression,
  fixedValues,
  isTime,
  parameterAt,
  type Value,
  type ValueType,
} from "./tree";
import { dtypeOf } from "./functions/forms";

function plainValue(value: Value, type: ValueType): PythonValue {
  if (typeof value !== "number") return value;
  if (isTime(type)) return py`pd.Timestamp(${new Date(value).toISOString().slice(0, -1)})`;
  return type === "boolean" ? value === 1 : float(value);
}

function argumentCode({ entry, args }: Call, at: number): PythonCode {
  const [arg, { type }] = [args[at], parameterAt(entry, at)];
  if (arg.kind === "literal" && arg.value !== null) {
    if (type === "pattern") return pythonPattern(arg.value as string).compiled;
    const hasSeries = entry.precedence !== undefined && args.some(({ kind }) => kind !== "literal");
    const first = args.findIndex((_, place) => parameterAt(entry, place).type !== "fixedText");
    if (at !== first || hasSeries) return py`${type === "int" ? arg.value : plainValue(arg.value, arg.type)}`;
  }
  const [inner, outer] = [
    (arg.kind === "call" && arg.entry.precedence) || Infinity,
    entry.precedence ?? -Infinity,
  ];
  const code = toPandas(arg);
  // Operators that Python lacks are printed as calls, which need no brackets.
  const isBare = inner > outer || (inner === outer && at === 0) || /^sql_\w+\([^()]*\)$/.test(code.source);
  return isBare ? code : py`(${code})`;
}

/** A Series over the DataFrame `df`: of floats, of text, of booleans that can be missing, or of times. */
export function toPandas(expression: Expression): PythonCode {
  const { type } = expression;
  switch (expression.kind) {
    case "literal":
      return py`pd.Series(${plainValue(expression.value, type)}, df.index, ${dtypeOf(type)})`;
    case "column":
      return type === "boolean" ? py`df[${expression.name}].astype("boolean")` : py`df[${expression.name}]`;
    case "lookup": {
      const { subject, results, otherwise } = expression;
      const pairs = new Map(
        [...results].map(([key, result]) => [plainValue(key, subject.type), plainValue(result, type)]),
      );
      const rest = otherwise === undefined ? py`` : py`, ${plainValue(otherwise, type)}`;
      return py`sql_look_up(${dtypeOf(type)}, ${toPandas(subject)}, ${pairs}${rest})`;
    }
    case "call": {
      const { entry, args } = expression;
      const code = entry.pandas(
        args.map((_, at) => argumentCode(expression, at)),
        fixedValues(args),
      );
      return args.length === 0 ? py`pd.Series(${code}, df.index)` : code;
    }
  }
}
