import { sparkForm } from "../../export/spark/form";
import { isAwkward } from "../../export/spark/names";
import { addSparkStage } from "../../export/spark/spark-stage";
import { select } from "../../export/spark/sql";
import { quotedList } from "../../wording";
import { featureHasher } from "./feature-hasher";

export const featureHasherInSpark = sparkForm(featureHasher, (cell) => {
  const { inputCols } = cell.params;
  const awkward = inputCols.filter(isAwkward);
  if (awkward.length > 0) {
    cell.obstacle = `It hashes column names, and Spark cannot take ${quotedList(awkward)}. Add RenameColumns in front, with names that have no dot or backtick.`;
    return;
  }
  // Spark puts NaN in the slot, and hashes 1 and 1.0 differently. It hashes the names too, so copies will not do.
  const loose = inputCols.filter((name) => cell.isLooseNumber(name));
  const item = (name: string): string =>
    loose.includes(name) ? `double(${cell.value(name)}) AS ${cell.names.sql(name)}` : cell.names.sql(name);
  if (loose.length > 0) cell.addSql(select(cell.columnNames("input").map(item)), "prepare");
  addSparkStage(cell, {
    className: "FeatureHasher",
    passed: ["inputCols", "numFeatures", "categoricalCols"],
  });
});
