import { sparkForm } from "../../export/spark/form";
import { addSparkStage, exactQuantiles } from "../../export/spark/spark-stage";
import { doubles } from "../../export/spark/steps";
import { withMissingAsNaN } from "./buckets.spark";
import { quantileDiscretizer } from "./quantile-discretizer";

export const quantileDiscretizerInSpark = sparkForm(quantileDiscretizer, (cell) =>
  withMissingAsNaN(cell, (inputs) => {
    if (cell.refits)
      return addSparkStage(cell, {
        className: "QuantileDiscretizer",
        passed: ["inputCol", "inputCols", "numBuckets", "numBucketsArray", "handleInvalid"],
        changes: { ...inputs, ...exactQuantiles(cell) },
      });
    // A fitted QuantileDiscretizer is a Bucketizer.
    const splits = cell.fitted.splitsArray.map(doubles);
    addSparkStage(cell, {
      className: "Bucketizer",
      passed: ["inputCol", "inputCols", "handleInvalid"],
      changes: { ...inputs, ...(cell.params.inputCols ? { splitsArray: splits } : { splits: splits[0] }) },
    });
  }),
);
