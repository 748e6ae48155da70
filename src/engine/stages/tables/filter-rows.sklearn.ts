import { PythonCode } from "../../export/python/literals";
import { joined, py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import type { Step } from "../../export/sklearn/step";
import { getColumn } from "../../table/table";
import { pythonValue } from "../core/typed-values.sklearn";
import { type Condition } from "./conditions";
import { filterRows } from "./filter-rows";

const COMPARISONS: Record<string, string> = {
  "=": "==",
  "!=": "!=",
  "<": "<",
  "<=": "<=",
  ">": ">",
  ">=": ">=",
};

function rowTest(step: Step<unknown>, { column: name, operator, value = "" }: Condition): PythonCode {
  const cells = py`df[${name}]`;
  if (operator === "isMissing") return py`${cells}.isna()`;
  if (operator === "isPresent") return py`${cells}.notna()`;
  if (operator === "contains") return py`${cells}.str.contains(${value}, regex=False)`;
  if (operator === "startsWith") return py`${cells}.str.startswith(${value})`;
  const { type } = getColumn(step.run.input, name);
  const wanted = pythonValue(type, value);
  const test = py`(${cells} ${new PythonCode(COMPARISONS[operator])} ${wanted})`;
  return operator === "!=" || type === "boolean" ? py`(${cells}.notna() & ${test})` : test;
}

/** A test either is in one pair of round brackets or starts with none. */
const withoutBrackets = ({ source }: PythonCode): PythonCode =>
  new PythonCode(source.startsWith("(") ? source.slice(1, -1) : source);

export const filterRowsInSklearn = sklearnForm(filterRows, (step) => {
  const { conditions, match } = step.run.params;
  if (conditions.length === 0) return [];
  const tests = conditions.map((condition) => rowTest(step, condition));
  if (tests.length === 1) return step.rows(py`df = df[${withoutBrackets(tests[0])}]`);
  return step.rows(py`
    df = df[
        ${joined(tests, match === "all" ? "\n& " : "\n| ")}
    ]`);
});
