import { sparkForm } from "../../export/spark/form";
import { addEstimator } from "../../export/spark/spark-stage";
import { withNaNAsNull } from "./indices.spark";
import { targetEncoder } from "./target-encoder";

export const targetEncoderInSpark = sparkForm(targetEncoder, (cell) => {
  withNaNAsNull(cell, (changes) =>
    addEstimator(cell, {
      className: "TargetEncoder",
      passed: ["inputCol", "inputCols", "labelCol", "targetType", "smoothing", "handleInvalid"],
      changes,
      saved: ({ stats }) => ({
        fields: {
          index: "integer",
          categories: { array: "double" },
          counts: { array: "double" },
          stats: { array: "double" },
        },
        rows: stats.map((own, index) => [index, own.categories, own.counts, own.stats]),
      }),
    }),
  );
  cell.notice("warning", "It is new in Spark 4. Spark 3.5 stops with an error.");
});
