import { call, lines, py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { PINNED } from "../../export/sklearn/step";
import { getColumn } from "../../table/table";
import { pythonValue } from "../core/typed-values.sklearn";
import { groupedRows } from "./group-keys.sklearn";
import { pivot } from "./pivot";

export const pivotInSklearn = sklearnForm(pivot, (step) => {
  const { input, params, fitted, pinned } = step.run;
  const { type } = getColumn(input, params.nameCol);
  return groupedRows(step, fitted.names.length, (by, names) => {
    const columns = new Map(names.map((name, at) => [name, pythonValue(type, fitted.names[at])]));
    const settings = [
      by,
      params.nameCol,
      params.valueCol,
      params.function,
      step.constant("columns", columns),
    ];
    return lines(
      pinned ? PINNED : step.carried("the new columns"),
      py`df = ${call("pivoted", [py`df`, ...settings])}`,
    );
  });
});
