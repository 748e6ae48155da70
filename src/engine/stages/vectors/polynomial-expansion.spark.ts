import { sparkForm } from "../../export/spark/form";
import { addSparkStage } from "../../export/spark/spark-stage";
import { polynomialExpansion } from "./polynomial-expansion";

export const polynomialExpansionInSpark = sparkForm(polynomialExpansion, (cell) =>
  addSparkStage(cell, { className: "PolynomialExpansion", passed: ["inputCol", "degree"] }),
);
