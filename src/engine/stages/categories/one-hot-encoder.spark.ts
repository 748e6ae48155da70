import { sparkForm } from "../../export/spark/form";
import { addEstimator, oneRow } from "../../export/spark/spark-stage";
import { withNaNAsNull } from "./indices.spark";
import { oneHotEncoder } from "./one-hot-encoder";

export const oneHotEncoderInSpark = sparkForm(oneHotEncoder, (cell) => {
  cell.choosesSlots = cell.describesSlots = true;
  withNaNAsNull(cell, (changes) =>
    addEstimator(cell, {
      className: "OneHotEncoder",
      passed: ["inputCol", "inputCols", "dropLast", "handleInvalid"],
      changes,
      saved: ({ categorySizes }) => oneRow({ categorySizes: [{ array: "integer" }, categorySizes] }),
    }),
  );
});
