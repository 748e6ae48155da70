import { PythonCode, type PythonValue } from "../../export/python/literals";
import { call } from "../../export/python/template";
import { isTime, type Primitive, type ValueType } from "../tree";

const SIMPLE_SQL = /^(?:`(?:[^`]|``)*`|-?[\d.]+D?|'(?:[^'\\]|\\.)*'|(?:double|nanvl)\(`[^`]*`(?:, NULL)?\))$/;

/** For SQL that uses an argument twice, or as an operand. Nested copies would double at each level. */
export function once(args: string[], body: (args: string[]) => string): string {
  if (args.every((arg) => SIMPLE_SQL.test(arg))) return body(args);
  if (args.length === 1) return `transform(array(${args[0]}), x -> ${body(["x"])})[0]`;
  const fields = args.map((arg, at) => `'a${at}', ${arg}`).join(", ");
  return `transform(array(named_struct(${fields})), x -> ${body(args.map((_, at) => `x.a${at}`))})[0]`;
}

/** Spark's function of this name, given the arguments as they are. */
export function sql(name: string): (args: string[]) => string {
  return (args) => `${name}(${args.join(", ")})`;
}

/** Spark's function gives an integer, which could overflow later on. */
export function sqlAsDouble(name: string): Primitive["spark"] {
  return (args) => `double(${sql(name)(args)})`;
}

/** Spark's function can give NaN. */
export function sqlWithoutNaN(name: string): Primitive["spark"] {
  return (args) => `nanvl(${sql(name)(args)}, NULL)`;
}

/** A function of NumPy or of sql_functions.py, given the arguments as they are. */
export function python(name: string): (args: readonly PythonValue[]) => PythonCode {
  return (args) => call(name, args);
}

export function dtypeOf(type: ValueType): string {
  if (isTime(type)) return "datetime64[ms]";
  return type === "text" ? "str" : type === "boolean" ? "boolean" : "float";
}

/** A Python function of plain values, called for each row that has them all. */
export function pythonByRow(gives: ValueType, name: string): (args: readonly PythonValue[]) => PythonCode {
  return (args) => call("sql_each", [dtypeOf(gives), new PythonCode(name), ...args]);
}
