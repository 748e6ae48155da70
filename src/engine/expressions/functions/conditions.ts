import { py } from "../../export/python/template";
import type { FunctionEntry, Primitive, Value } from "../tree";
import { python, sql } from "./forms";
import { compare } from "./operators";

function extreme(name: string, help: string, direction: 1 | -1): Primitive {
  return {
    name,
    help,
    takes: { x: "same", "...others": "same" },
    gives: "same",
    seesMissing: true,
    evaluate:
      () =>
      (...values: Value[]) =>
        values.reduce((best, value) =>
          best === null || (value !== null && direction * compare(value, best) > 0) ? value : best,
        ),
    spark: sql(name),
    pandas: (args) => python("sql_extreme")([direction > 0 ? py`operator.gt` : py`operator.lt`, ...args]),
  };
}

export const CONDITIONS: FunctionEntry[] = [
  {
    name: "if",
    aliases: ["iff"],
    help: "One value where the condition is true, and the other where it is false or missing.",
    takes: { condition: "boolean", whenTrue: "same", otherwise: "same" },
    expand: (call, ...args) => call("CASE", ...args),
  },
  {
    name: "coalesce",
    aliases: ["ifnull", "nvl"],
    help: "The first value that is not missing.",
    takes: { "...values": "same" },
    gives: "same",
    seesMissing: true,
    evaluate:
      () =>
      (...values: Value[]) =>
        values.find((value) => value !== null),
    spark: sql("coalesce"),
    pandas: python("sql_coalesce"),
  },
  {
    name: "nullif",
    help: "Missing where x equals the value, and otherwise x.",
    takes: { x: "same", value: "same" },
    gives: "same",
    seesMissing: true,
    evaluate: () => (x: Value, value: Value) => (x === value ? null : x),
    spark: sql("nullif"),
    pandas: python("sql_null_if"),
  },
  {
    name: "nvl2",
    help: "One value where x is present, and the other where it is missing.",
    takes: { x: "text", present: "same", missing: "same" },
    expand(call, x, ...values) {
      const tested = x.kind === "call" && x.entry.name === "string" ? x.args[0] : x;
      return call("CASE", call("isnotnull", tested), ...values);
    },
  },
  {
    name: "nullifzero",
    help: "Missing in place of 0.",
    takes: { x: "number" },
    expand: (call, x) => call("nullif", x, 0),
  },
  {
    name: "zeroifnull",
    help: "0 in place of a missing value.",
    takes: { x: "number" },
    expand: (call, x) => call("coalesce", x, 0),
  },
  {
    name: "isnull",
    help: "True where x is missing. The same as x IS NULL.",
    takes: { x: "same" },
    gives: "boolean",
    seesMissing: true,
    evaluate: () => (x: Value) => x === null,
    spark: sql("isnull"),
    pandas: ([x]) => py`pd.isna(${x}).astype("boolean")`,
  },
  {
    name: "isnotnull",
    help: "True where x is present. The same as x IS NOT NULL.",
    takes: { x: "same" },
    gives: "boolean",
    seesMissing: true,
    evaluate: () => (x: Value) => x !== null,
    spark: sql("isnotnull"),
    pandas: ([x]) => py`pd.notna(${x}).astype("boolean")`,
  },
  {
    name: "equal_null",
    help: "True if both are equal or both are missing. The same as x <=> y.",
    takes: { x: "same", y: "same" },
    gives: "boolean",
    seesMissing: true,
    evaluate: () => (x: Value, y: Value) => x === y,
    spark: sql("equal_null"),
    pandas: python("sql_same"),
  },
  extreme("greatest", "The largest of the values. Missing ones are skipped.", 1),
  extreme("least", "The smallest of the values. Missing ones are skipped.", -1),
];
