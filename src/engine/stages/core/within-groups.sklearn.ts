import { call, unless } from "../../export/python/template";
import type { Textbook } from "../../export/sklearn/parts";
import { float, type PythonCode, type PythonValue } from "../../export/python/literals";
import { joined, py } from "../../export/python/template";
import type { Step } from "../../export/sklearn/step";
import { getColumn } from "../../table/table";
import { groupColsOf, type GroupKey, groupKeysOf, UNSEEN } from "./within-groups";

/** The pinned measures as `WithinGroups` takes them. `measureOf` gives those of one input in one group. */
export function pinnedMeasures(
  step: Step<object, unknown>,
  measureOf: (input: number, group: number) => PythonValue,
): PythonCode {
  const { input, params, fitted } = step.run;
  const types = groupColsOf(params).map((name) => getColumn(input, name).type);
  const cellCode = (cell: GroupKey[number], at: number): PythonCode => {
    if (cell !== null && types[at] === "date") return py`pd.Timestamp(${String(cell).replace("Z", "")})`;
    return py`${cell !== null && types[at] === "number" ? float(Number(cell)) : cell}`;
  };
  const keyCode = (key: GroupKey): PythonCode =>
    py`(${joined(key.map(cellCode), ", ")}${key.length === 1 ? py`,` : py``})`;
  const keys = [py`None`, ...groupKeysOf(fitted).map(keyCode)];
  const measures = keys.map((key, at): [PythonValue, PythonValue] => [
    key,
    step.inputs.map((_, column) => measureOf(column, at + UNSEEN)),
  ]);
  return step.constant("groups", new Map(measures));
}

/** The library's class, fitted once for each group. */
export function textbookWithinGroups(
  { estimator, differs }: Textbook,
  groupCols: readonly string[],
): Textbook {
  return { estimator: call("FitByGroup", [estimator!], { keys: unless(1, groupCols.length) }), differs };
}
