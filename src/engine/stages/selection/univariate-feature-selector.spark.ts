import { sparkForm } from "../../export/spark/form";
import { addEstimator } from "../../export/spark/spark-stage";
import { savedSelection, withNumericLabel } from "./selector.spark";
import { univariateFeatureSelector } from "./univariate-feature-selector";

export const univariateFeatureSelectorInSpark = sparkForm(univariateFeatureSelector, (cell) => {
  cell.choosesSlots = true;
  if (cell.refits && cell.params.featureType === "continuous")
    cell.notice(
      "warning",
      "Spark's F test ranks last a feature that the label determines exactly, and loses digits on values far from 0. Pin the selection to keep the notebook's.",
    );
  withNumericLabel(cell, (changes) =>
    addEstimator(cell, {
      className: "UnivariateFeatureSelector",
      passed: ["featuresCol", "featureType", "labelCol", "labelType", "selectionMode", "selectionThreshold"],
      changes,
      saved: savedSelection,
    }),
  );
});
