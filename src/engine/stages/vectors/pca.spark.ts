import { sparkForm } from "../../export/spark/form";
import { addEstimator, oneRow } from "../../export/spark/spark-stage";
import { noVarianceMessage, pca } from "./pca";

export const pcaInSpark = sparkForm(pca, (cell) => {
  addEstimator(cell, {
    className: "PCA",
    passed: ["inputCol", "k"],
    saved: ({ pc, explainedVariance }) =>
      oneRow({ pc: ["matrix", pc], explainedVariance: ["vector", explainedVariance] }),
  });
  const noVariance = noVarianceMessage(cell.knownFitted?.explainedVariance ?? []);
  if (noVariance) cell.notice(cell.refits ? "warning" : "info", noVariance);
  if (cell.refits)
    cell.notice(
      "warning",
      "Spark may give a component the opposite sign. Pin the fitted values to keep the notebook's.",
    );
});
