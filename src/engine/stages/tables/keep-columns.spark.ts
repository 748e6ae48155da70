import { sparkForm } from "../../export/spark/form";
import { select } from "../../export/spark/sql";
import { sqlNames } from "../core/columns.spark";
import { keepColumns } from "./keep-columns";

export const keepColumnsInSpark = sparkForm(keepColumns, (cell) => {
  cell.replaceTable();
  cell.addSql(select(sqlNames(cell, cell.params.inputCols)));
});
