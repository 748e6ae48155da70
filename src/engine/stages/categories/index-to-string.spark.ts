import { sparkForm } from "../../export/spark/form";
import { addSparkStage } from "../../export/spark/spark-stage";
import { indexToString } from "./index-to-string";

export const indexToStringInSpark = sparkForm(indexToString, (cell) =>
  addSparkStage(cell, { className: "IndexToString", passed: ["inputCol", "labels"] }),
);
