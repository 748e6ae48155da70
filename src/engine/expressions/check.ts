import { countOf, quoted } from "../wording";
import { entriesNamed, signatureOf } from "./functions/table";
import { BadCall } from "./mistake";
import {
  type Build,
  type Expression,
  fixedValues,
  type FunctionEntry,
  isNumeric,
  isTime,
  literal,
  parameterAt,
  type ParameterType,
  type Primitive,
  sizeOf,
  type Value,
  type ValueType,
} from "./tree";

const MOST_PARTS = 5000;

const TYPE_NOUNS: Record<ValueType, string> = {
  number: "a number",
  integer: "a number",
  text: "text",
  boolean: "true or false",
  date: "a date",
  timestamp: "a date",
  unknown: "missing",
};

const CONVERTERS: Record<Exclude<ValueType, "unknown">, string> = {
  number: "double",
  integer: "bigint",
  text: "string",
  boolean: "boolean",
  date: "date",
  timestamp: "timestamp",
};

type Wanted = Exclude<ParameterType, "same">;

export function describeValue(value: Expression): string {
  if (value.kind === "column") return quoted(value.name);
  return value.kind === "literal" && typeof value.value === "string"
    ? `the text ${quoted(value.value)}`
    : "this value";
}

export function describeType({ type }: Expression): string {
  return TYPE_NOUNS[type];
}

/** A call of written-out values is worked out at once, so that -1 or DATE '2024-01-31' is a literal too. */
function folded(entry: Primitive, args: Expression[], type: ValueType): Expression {
  const fixed = fixedValues(args);
  const evaluate = entry.evaluate(fixed) as (...values: Value[]) => Value | boolean;
  const isConversion = ["negative", ...Object.values(CONVERTERS), "int"].includes(entry.name);
  if (!isConversion || fixed[0] === null) return { kind: "call", type, entry, args };
  const result = evaluate(...fixed) ?? null;
  const value = typeof result === "boolean" ? Number(result) : Number.isNaN(result) ? null : result;
  return { kind: "literal", type, value: value === 0 ? 0 : value };
}

/** Whether a written-out text is a number, or a time. */
function reads(converter: "double" | "timestamp", text: Expression): boolean {
  const entry = entriesNamed(converter).find(({ takes }) => takes.x === "text") as Primitive;
  return fixedValues([folded(entry, [text], "number")])[0] !== null;
}

/** How far an argument is from what is wanted: 0 if it is just that, and Infinity if it cannot become it. */
function distance(arg: Expression, wanted: Wanted): number {
  const { type } = arg;
  if (wanted === "pattern" || wanted === "fixedText")
    return arg.kind === "literal" && type === "text" ? 0 : Infinity;
  if (type === wanted || type === "unknown") return 0;
  if (wanted === "number" || wanted === "int") {
    if (isNumeric(type)) return 1;
    // A text column is not taken for numbers unasked, since most of its cells would go missing.
    return arg.kind === "literal" && type === "text" && reads("double", arg) ? 3 : Infinity;
  }
  if (wanted === "timestamp" && type === "date") return 1;
  if (wanted === "timestamp" && type === "text")
    return arg.kind === "literal" && !reads("timestamp", arg) ? Infinity : 3;
  return wanted === "text" ? 4 : Infinity;
}

function converted(arg: Expression, wanted: Wanted): Expression {
  if (wanted === "pattern" || wanted === "fixedText") return arg;
  if (wanted === "int") return call("int", arg.type === "unknown" ? converted(arg, "number") : arg);
  if (arg.type === "unknown") return { ...arg, type: wanted };
  return distance(arg, wanted) <= 1 ? arg : call(CONVERTERS[wanted], arg);
}

/** The type that values are compared or chosen in. A number or a date may be written as text. */
function commonType(args: readonly Expression[]): Exclude<ValueType, "unknown"> {
  const types = args.flatMap(({ type }) => (type === "unknown" ? [] : [type]));
  const firm = args.find(({ kind, type }) => type !== "unknown" && !(kind === "literal" && type === "text"));
  const first = types.find((type) => type === firm?.type) ?? types[0] ?? "number";
  if (types.every((type) => type === first)) return first;
  return isNumeric(first) ? "number" : isTime(first) ? "timestamp" : first;
}

interface Attempt {
  entry: FunctionEntry;
  wanted: Wanted[];
  distances: number[];
  common: ValueType;
}

function typeAt(entry: FunctionEntry, at: number, count: number): ParameterType {
  // CASE alone has parameters that alternate.
  if (entry.name === "CASE") return at % 2 === 0 && at < count - 1 ? "boolean" : "same";
  return parameterAt(entry, at).type;
}

function attempt(entry: FunctionEntry, args: readonly Expression[]): Attempt {
  const types = args.map((_, at) => typeAt(entry, at, args.length));
  const common = commonType(args.filter((_, at) => types[at] === "same"));
  const wanted = types.map((type) => (type === "same" ? common : type));
  const distances = args.map((arg, at) => {
    const far = distance(arg, wanted[at]);
    // Numbers are not silently compared as text, and text + 1 is not taken for the next day.
    const isDoubtful =
      types[at] === "same" ? far === 4 : far === 3 && wanted[at] === "timestamp" && /^[+-]$/.test(entry.name);
    return isDoubtful ? Infinity : far;
  });
  const same = args.filter((_, at) => types[at] === "same");
  const isOpen = same.every(({ type }) => type === "unknown") && same.some(({ kind }) => kind !== "literal");
  return { entry, wanted, distances, common: isOpen ? "unknown" : common };
}

function takesCount({ takes }: FunctionEntry, count: number): boolean {
  const names = Object.keys(takes);
  const least = names.filter((name) => !name.endsWith("?")).length;
  return count >= least && (count <= names.length || names.at(-1)?.startsWith("...") === true);
}

function mismatch(name: string, { entry, wanted, distances }: Attempt, args: readonly Expression[]): BadCall {
  const at = distances.indexOf(Infinity);
  const [arg, type] = [args[at], wanted[at]];
  if (type === "pattern" || type === "fixedText")
    return new BadCall(
      `The ${parameterAt(entry, at).name} of ${name} must be written out between quotes.`,
      at,
    );
  const target = type === "int" ? "number" : type;
  const isMixture = typeAt(entry, at, args.length) === "same";
  const need = `${name} needs ${TYPE_NOUNS[target]} here${isMixture ? ", to match its other values" : ""}`;
  let wayOut = `Convert it with ${CONVERTERS[target]}(…).`;
  if (arg.kind === "literal" && arg.type === "text") {
    const example = isTime(target)
      ? "Write a date as '2024-03-31'. "
      : isMixture
        ? "For text, convert the others with string(…). "
        : "";
    return new BadCall(
      `${need}, not ${describeValue(arg)}. ${example}Quotes make text; a column's name goes between backticks.`,
      at,
    );
  }
  if (target === "boolean") wayOut = "Write a comparison, such as x > 0.";
  else if (isTime(arg.type) && isNumeric(target))
    wayOut = "Use datediff(end, start) for days between dates, or a part such as year(…).";
  else if (isTime(target) && isNumeric(arg.type)) wayOut = "For Unix time, use timestamp_seconds(…).";
  else if (name === "+" && arg.type === "text")
    wayOut = "Join texts with concat(a, b), or convert it with double(…).";
  else if (target === "text" && arg.kind === "literal") wayOut = "Put it between quotes.";
  return new BadCall(`${need}, but ${describeValue(arg)} is ${describeType(arg)}. ${wayOut}`, at);
}

const total = ({ distances }: Attempt): number => distances.reduce((sum, far) => sum + Math.min(far, 1e6), 0);

/** Chooses the form of a function that suits the arguments best, and converts them as Spark would. */
export const call: Build = (name, ...given) => {
  const args = given.map((arg) => (typeof arg === "object" && arg !== null ? arg : literal(arg)));
  const entries = entriesNamed(name);
  const [best] = entries
    .filter((entry) => takesCount(entry, args.length))
    .map((entry) => attempt(entry, args))
    .sort((a, b) => total(a) - total(b));
  if (!best)
    throw new BadCall(
      `${name} cannot take ${countOf(args.length, "value")}. Write ${signatureOf(entries.find(({ help }) => help) ?? entries[0])}.`,
    );
  if (best.distances.includes(Infinity)) throw mismatch(name, best, args);
  const { entry, wanted, common } = best;
  const ready = args.map((arg, at) => converted(arg, wanted[at]));
  if ("expand" in entry) return entry.expand(call, ...ready);
  const sameNumber = ready.every(({ type }) => type === "integer") ? "integer" : "number";
  const type = entry.gives === "same" ? common : entry.gives === "sameNumber" ? sameNumber : entry.gives;
  const result = folded(entry, ready, type);
  if (sizeOf(result) > MOST_PARTS)
    throw new BadCall("The formula has too many parts. Split it over several stages.");
  return result;
};
