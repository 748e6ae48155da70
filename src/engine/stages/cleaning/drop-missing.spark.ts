import { call } from "../../export/python/template";
import { sparkForm } from "../../export/spark/form";
import { addFilter } from "../core/columns.spark";
import { comparedColumns, comparedInCode } from "./columns.spark";
import { dropMissing } from "./drop-missing";

export const dropMissingInSpark = sparkForm(dropMissing, (cell) => {
  const { how, inputCols = [] } = cell.params;
  if (inputCols.length === 0) {
    cell.useWholeTable();
    // SQL would have to name every column.
    if (cell.isCode && !(cell.isSnippet && cell.plan.run))
      return cell.addFunction(call("df.dropna", [], { how, subset: comparedInCode(cell, inputCols) }));
  }
  const tests = comparedColumns(cell, inputCols).map((name) => `${cell.value(name)} IS NOT NULL`);
  addFilter(cell, tests, how === "any" ? "AND" : "OR");
});
