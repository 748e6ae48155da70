import { sparkForm } from "../../export/spark/form";
import { addEstimator } from "../../export/spark/spark-stage";
import { chiSqSelector } from "./chi-sq-selector";
import { savedSelection, withNumericLabel } from "./selector.spark";

export const chiSqSelectorInSpark = sparkForm(chiSqSelector, (cell) => {
  cell.choosesSlots = true;
  withNumericLabel(cell, (changes) =>
    addEstimator(cell, {
      className: "ChiSqSelector",
      passed: [
        "featuresCol",
        "labelCol",
        "selectorType",
        "numTopFeatures",
        "percentile",
        "fpr",
        "fdr",
        "fwe",
      ],
      changes,
      saved: savedSelection,
    }),
  );
});
