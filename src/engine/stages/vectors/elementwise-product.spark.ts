import { sparkForm } from "../../export/spark/form";
import { addSparkStage } from "../../export/spark/spark-stage";
import { elementwiseProduct } from "./elementwise-product";

export const elementwiseProductInSpark = sparkForm(elementwiseProduct, (cell) =>
  addSparkStage(cell, {
    className: "ElementwiseProduct",
    passed: ["inputCol"],
    changes: { scalingVec: { vector: cell.params.scalingVec } },
  }),
);
