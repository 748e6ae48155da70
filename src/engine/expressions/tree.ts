import type { PythonCode } from "../export/python/literals";
import type { ColumnType } from "../table/column";

/**
 * An integer is a double like any number. It is told apart because Spark writes it without ".0". A date
 * is a timestamp at midnight. "unknown" is the type of NULL, and of a column that is not there yet.
 */
export type ValueType = "number" | "integer" | "text" | "boolean" | "date" | "timestamp" | "unknown";

/** A boolean is 1 or 0, a date is milliseconds since 1970 in UTC, and null is missing. */
export type Value = number | string | null;

export interface Literal {
  kind: "literal";
  type: ValueType;
  value: Value;
}

export interface ColumnReference {
  kind: "column";
  type: ValueType;
  name: string;
}

export interface Call {
  kind: "call";
  type: ValueType;
  entry: Primitive;
  args: Expression[];
}

/** Each listed value becomes another, and missing stays missing. A CASE would be slow on a long list. */
export interface Lookup {
  kind: "lookup";
  type: ValueType;
  subject: Expression;
  results: ReadonlyMap<number | string, Value>;
  /** What any other value becomes. Left out, it stays as it is. */
  otherwise?: Value;
}

/** A checked expression, in which every conversion is a call of its own. */
export type Expression = Literal | ColumnReference | Call | Lookup;

/**
 * All "same" arguments are brought to one type. An "int" is cut to a 32-bit whole number. A "pattern" (in
 * Java's syntax) and a "fixedText" must be written out in the formula.
 */
export type ParameterType = Exclude<ValueType, "unknown"> | "same" | "int" | "pattern" | "fixedText";

export type FunctionGroup =
  | "Numbers"
  | "Text"
  | "Patterns"
  | "Dates"
  | "Conditions and missing values"
  | "Types";

export interface Signature {
  name: string;
  aliases?: string[];
  /** Without one it is an operator or another form of a listed function, and is not listed itself. */
  help?: string;
  /** By name, in order. A name that ends in ? is optional, and one that starts with ... repeats. */
  takes: Record<string, ParameterType>;
}

/** A result of NaN is missing. */
export type Evaluation = (...values: never[]) => Value | boolean | undefined;

export interface Primitive extends Signature {
  /** "sameNumber" is an integer if all arguments are. */
  gives: ValueType | "same" | "sameNumber";
  /** Otherwise a missing argument makes the result missing, and `evaluate` never sees one. */
  seesMissing?: boolean;
  /** It runs a regular expression that a user wrote, so it has a time limit. */
  canRunLong?: boolean;
  /** For an operator: how tightly it holds its operands. */
  precedence?: number;
  /** In Spark it may give NaN, and it passes NaN on, so a chain of these needs one guard. */
  passesNaN?: boolean;
  /** Reads and checks the arguments that are written out, once, and gives the function of one row. */
  evaluate(fixed: Value[]): Evaluation;
  /** Numbers arrive and leave as doubles, apart from "int" arguments. It must hold in and out of ANSI mode. */
  spark(args: string[], fixed: Value[]): string;
  /** The first argument is a Series, and the others may be plain values. */
  pandas(args: PythonCode[], fixed: Value[]): PythonCode;
}

/** Makes a checked call. A plain number or text stands for a literal. */
export type Build = (name: string, ...args: (Expression | Value)[]) => Expression;

/** A function that is defined by others. */
export interface Shorthand extends Signature {
  expand(call: Build, ...args: Expression[]): Expression;
}

export type FunctionEntry = Primitive | Shorthand;

export function literal(value: Value | boolean): Literal {
  if (typeof value === "boolean") return { kind: "literal", type: "boolean", value: Number(value) };
  if (typeof value === "number")
    return { kind: "literal", type: Number.isSafeInteger(value) ? "integer" : "number", value };
  return { kind: "literal", type: value === null ? "unknown" : "text", value };
}

export function isNumeric(type: ValueType): boolean {
  return type === "number" || type === "integer";
}

export function isTime(type: ValueType): boolean {
  return type === "date" || type === "timestamp";
}

export function columnTypeOf(type: ValueType): ColumnType {
  return isTime(type) ? "date" : type === "text" || type === "boolean" ? type : "number";
}

export function parameterAt({ takes }: Signature, at: number): { name: string; type: ParameterType } {
  const parameters = Object.entries(takes);
  const [name, type] = parameters[Math.min(at, parameters.length - 1)];
  return { name: name.replaceAll(/[.?]/g, ""), type };
}

/** Each argument's value if it is written out, and otherwise null. */
export function fixedValues(args: readonly Expression[]): Value[] {
  return args.map((arg) => (arg.kind === "literal" ? arg.value : null));
}

function childrenOf(expression: Expression): Expression[] {
  return expression.kind === "call"
    ? expression.args
    : expression.kind === "lookup"
      ? [expression.subject]
      : [];
}

/** Every distinct part of an expression, itself first. */
export function partsOf(expression: Expression): Set<Expression> {
  const parts = new Set([expression]);
  for (const part of parts) for (const child of childrenOf(part)) parts.add(child);
  return parts;
}

const knownSizes = new WeakMap<Expression, number>();

/** How many parts it has when printed, where a shared part is written each time. */
export function sizeOf(expression: Expression): number {
  if (!knownSizes.has(expression))
    knownSizes.set(
      expression,
      childrenOf(expression).reduce((size, child) => size + sizeOf(child), 1),
    );
  return knownSizes.get(expression)!;
}
