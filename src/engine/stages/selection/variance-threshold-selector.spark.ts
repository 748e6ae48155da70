import { sparkForm } from "../../export/spark/form";
import { addEstimator } from "../../export/spark/spark-stage";
import { savedSelection } from "./selector.spark";
import { varianceThresholdSelector } from "./variance-threshold-selector";

export const varianceThresholdSelectorInSpark = sparkForm(varianceThresholdSelector, (cell) => {
  cell.choosesSlots = true;
  addEstimator(cell, {
    className: "VarianceThresholdSelector",
    passed: ["featuresCol", "varianceThreshold"],
    saved: savedSelection,
  });
});
