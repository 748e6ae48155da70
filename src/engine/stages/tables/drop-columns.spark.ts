import { call } from "../../export/python/template";
import { sparkForm } from "../../export/spark/form";
import { select } from "../../export/spark/sql";
import { dropAtEnd } from "../../export/spark/versions";
import { allExcept, plainNames } from "../core/columns.spark";
import { dropColumns } from "./drop-columns";

export const dropColumnsInSpark = sparkForm(dropColumns, (cell) => {
  const { inputCols } = cell.params;
  if (cell.tidiesAtEnd) return dropAtEnd(cell, inputCols);
  cell.useWholeTable();
  if (cell.isSnippet) cell.addSql(select([allExcept(cell, inputCols)]));
  else if (cell.isCode) cell.addFunction(call("df.drop", plainNames(cell, inputCols)));
  else cell.selectOutput();
});
