import { sparkForm } from "../../export/spark/form";
import { addEstimator, oneRow } from "../../export/spark/spark-stage";
import { linearRegression, takesSampleDeviations } from "./linear-regression";
import { fitOnLabelledRows, outputColumns, toTheOptimum } from "./models.spark";

export const linearRegressionInSpark = sparkForm(linearRegression, (cell) => {
  const iterates = takesSampleDeviations(cell.params.solver, cell.knownFitted?.coefficients.length ?? 0);
  addEstimator(cell, {
    className: "LinearRegression",
    passed: ["featuresCol", "labelCol", "regParam", "fitIntercept", "standardization", "solver"],
    changes: { ...outputColumns(cell), ...(iterates && toTheOptimum(cell)) },
    saved: ({ intercept, coefficients }) =>
      oneRow({
        intercept: ["double", intercept],
        coefficients: ["vector", coefficients],
        scale: ["double", 1],
      }),
  });
  fitOnLabelledRows(cell);
});
