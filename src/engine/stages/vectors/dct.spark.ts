import { sparkForm } from "../../export/spark/form";
import { addSparkStage } from "../../export/spark/spark-stage";
import { dct } from "./dct";

export const dctInSpark = sparkForm(dct, (cell) =>
  addSparkStage(cell, { className: "DCT", passed: ["inputCol", "inverse"] }),
);
