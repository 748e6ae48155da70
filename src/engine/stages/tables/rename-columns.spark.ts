import { py } from "../../export/python/template";
import { sparkForm } from "../../export/spark/form";
import { select } from "../../export/spark/sql";
import { allExcept, plainNames, sqlNames } from "../core/columns.spark";
import { renameColumns } from "./rename-columns";

export const renameColumnsInSpark = sparkForm(renameColumns, (cell) => {
  const { inputCols, outputCols = [] } = cell.params;
  cell.useWholeTable();
  if (cell.isSnippet) {
    const items = inputCols.map((name, at) => sqlNames(cell, [name, outputCols[at] ?? name]).join(" AS "));
    cell.notice("info", "The renamed columns move to the end.");
    return cell.addSql(select([allExcept(cell, inputCols), ...items]));
  }
  if (!cell.isCode) {
    const renamed = (name: string): string => outputCols[inputCols.indexOf(name)] ?? name;
    const items = cell.columnNames("input").map((name) => sqlNames(cell, [name, renamed(name)]).join(" AS "));
    return cell.addSql(select(items));
  }
  const [before, after] = [inputCols, outputCols].map((names) => plainNames(cell, names));
  const pairs = new Map(before.map((name, at) => [name, after[at]]));
  // Spark renames one column after another, which would undo a swap.
  const isChain = after.some((name, at) =>
    before.some((old, other) => other !== at && old.toLowerCase() === name.toLowerCase()),
  );
  cell.addFunction(
    isChain
      ? py`df.toDF(*[${pairs}.get(name, name) for name in df.columns])`
      : py`df.withColumnsRenamed(${pairs})`,
  );
});
