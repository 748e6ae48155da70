import { sparkForm } from "../../export/spark/form";
import { addSparkStage } from "../../export/spark/spark-stage";
import { bucketizer } from "./bucketizer";
import { withMissingAsNaN } from "./buckets.spark";

export const bucketizerInSpark = sparkForm(bucketizer, (cell) =>
  withMissingAsNaN(cell, (changes) =>
    addSparkStage(cell, {
      className: "Bucketizer",
      passed: ["inputCol", "inputCols", "splits", "splitsArray", "handleInvalid"],
      changes,
    }),
  ),
);
