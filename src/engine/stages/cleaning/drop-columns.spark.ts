import { call } from "../../export/python/template";
import { sparkForm } from "../../export/spark/form";
import { plainNames } from "./columns.spark";
import { dropColumns } from "./drop-columns";

export const dropColumnsInSpark = sparkForm(dropColumns, (cell) => {
  if (cell.isScript) cell.addFunction(call("df.drop", plainNames(cell, cell.params.inputCols)));
  else cell.selectOutput();
});
