import { sparkForm } from "../../export/spark/form";
import { addEstimator, oneRow } from "../../export/spark/spark-stage";
import { logisticRegression } from "./logistic-regression";
import { fitOnLabelledRows, outputColumns, toTheOptimum } from "./models.spark";

export const logisticRegressionInSpark = sparkForm(logisticRegression, (cell) => {
  const { probabilityCol, rawPredictionCol, thresholds } = cell.params;
  addEstimator(cell, {
    className: "LogisticRegression",
    passed: [
      "featuresCol",
      "labelCol",
      "regParam",
      "fitIntercept",
      "standardization",
      "family",
      thresholds?.length ? "thresholds" : "threshold",
    ],
    changes: {
      ...outputColumns(cell),
      probabilityCol: cell.names.plain(probabilityCol),
      rawPredictionCol: rawPredictionCol ? cell.names.plain(rawPredictionCol) : "",
      ...toTheOptimum(cell),
    },
    saved: ({ coefficientMatrix, interceptVector }) =>
      oneRow({
        numClasses: ["integer", Math.max(2, interceptVector.length)],
        numFeatures: ["integer", coefficientMatrix[0].length],
        interceptVector: ["vector", interceptVector],
        coefficientMatrix: ["matrix", coefficientMatrix],
        isMultinomial: ["boolean", interceptVector.length > 1],
      }),
  });
  fitOnLabelledRows(cell);
});
