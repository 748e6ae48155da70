import { sqlDouble, sqlText } from "../export/spark/sql";
import { formatDate } from "../wording";
import { once } from "./functions/forms";
import {
  type Call,
  type Expression,
  fixedValues,
  isTime,
  type Lookup,
  parameterAt,
  type Value,
  type ValueType,
} from "./tree";

/** A column in SQL. A number must be a double, with null for missing. */
export type ColumnSql = (name: string, type: ValueType) => string;

const SQL_TYPES: Record<ValueType, string> = {
  number: "DOUBLE",
  integer: "DOUBLE",
  unknown: "DOUBLE",
  text: "STRING",
  boolean: "BOOLEAN",
  date: "DATE",
  timestamp: "TIMESTAMP",
};

function literalSql(value: Value, type: ValueType): string {
  if (value === null) return `CAST(NULL AS ${SQL_TYPES[type]})`;
  if (typeof value === "string") return sqlText(value);
  if (isTime(type)) return `${SQL_TYPES[type]} '${formatDate(value, type === "timestamp")}'`;
  return type === "boolean" ? String(value === 1) : sqlDouble(value);
}

function lookupSql({ subject, results, otherwise, type }: Lookup, column: ColumnSql): string {
  const keysByResult = new Map<Value, string[]>();
  for (const [key, result] of results) {
    if (!keysByResult.has(result)) keysByResult.set(result, []);
    keysByResult.get(result)!.push(literalSql(key, subject.type));
  }
  const keeps = otherwise === undefined;
  return once([toSparkSql(subject, column)], ([value]) => {
    const branches = [...keysByResult].map(
      ([result, keys]) => `WHEN ${value} IN (${keys.join(", ")}) THEN ${literalSql(result, type)}`,
    );
    const rest = `WHEN ${value} IS NOT NULL THEN ${keeps ? value : literalSql(otherwise, type)}`;
    return ["CASE", ...branches, rest, "END"].join("\n    ");
  });
}

function argumentSql({ entry, args }: Call, at: number, column: ColumnSql): string {
  const arg = args[at];
  if (parameterAt(entry, at).type === "int") {
    if (arg.kind === "literal") return arg.value === null ? "CAST(NULL AS INT)" : String(arg.value);
    const number =
      arg.kind === "call" && arg.entry.name === "int" && arg.args[0].type === "number" ? arg.args[0] : arg;
    return `try_cast(${toSparkSql(number, column)} AS INT)`;
  }
  if (arg.kind !== "call") return toSparkSql(arg, column);
  if (arg.entry.passesNaN && !entry.passesNaN) return toSparkSql(arg, column);
  const [inner, outer] = [arg.entry.precedence ?? Infinity, entry.precedence ?? -Infinity];
  const sql = callSql(arg, column);
  return inner > outer || (inner === outer && at === 0 && arg.entry.passesNaN) ? sql : `(${sql})`;
}

function callSql(call: Call, column: ColumnSql): string {
  return call.entry.spark(
    call.args.map((_, at) => argumentSql(call, at, column)),
    fixedValues(call.args),
  );
}

/** Spark SQL with the same result, whether or not Spark is in ANSI mode. Times need a session in UTC. */
export function toSparkSql(expression: Expression, column: ColumnSql): string {
  switch (expression.kind) {
    case "literal":
      return literalSql(expression.value, expression.type);
    case "column":
      return column(expression.name, expression.type);
    case "lookup":
      return lookupSql(expression, column);
    case "call":
      // Spark's NaN is a value, greater than all others. Ours is missing.
      return expression.entry.passesNaN
        ? `nanvl(${callSql(expression, column)}, NULL)`
        : callSql(expression, column);
  }
}
