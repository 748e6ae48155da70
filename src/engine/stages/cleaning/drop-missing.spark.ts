import { call } from "../../export/python/template";
import { sparkForm } from "../../export/spark/form";
import { addFilter, comparedColumns, plainNames } from "./columns.spark";
import { dropMissing } from "./drop-missing";

export const dropMissingInSpark = sparkForm(dropMissing, (cell) => {
  const { how, inputCols = [] } = cell.params;
  if (cell.isScript) {
    const chosen = cell.plan.run?.input.isTest ? comparedColumns(cell, inputCols) : inputCols;
    const subset = chosen.length > 0 ? plainNames(cell, chosen) : undefined;
    return cell.addFunction(call("df.dropna", [], { how, subset }));
  }
  const tests = comparedColumns(cell, inputCols).map((name) => `${cell.value(name)} IS NOT NULL`);
  addFilter(cell, tests, how === "any" ? "AND" : "OR");
});
