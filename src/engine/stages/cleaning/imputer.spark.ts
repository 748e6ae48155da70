import { featureInputs } from "../../export/spark/curves";
import { sparkForm } from "../../export/spark/form";
import { addSparkStage, exactQuantiles } from "../../export/spark/spark-stage";
import { sqlDouble } from "../../export/spark/sql";
import { imputer } from "./imputer";

/** Fitted, it is SQL, since Spark's model would truncate a mean in a column of integers. */
export const imputerInSpark = sparkForm(imputer, (cell) => {
  const { strategy, missingValue } = cell.params;
  cell.fillsMissing = true;
  if (cell.refits)
    return addSparkStage(cell, {
      className: "Imputer",
      passed: ["inputCol", "inputCols", "strategy", "missingValue"],
      changes: strategy === "median" ? exactQuantiles(cell) : {},
    });
  const { surrogateDF } = cell.fitted;
  const filled = featureInputs(cell).map((name, at) => {
    const known = Number.isNaN(missingValue)
      ? cell.value(name)
      : `nullif(${cell.value(name)}, ${sqlDouble(missingValue)})`;
    return `coalesce(${known}, ${sqlDouble(surrogateDF[at])})`;
  });
  cell.addColumns(cell.outputs, filled);
});
