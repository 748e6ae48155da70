import { sparkForm } from "../../export/spark/form";
import { addSparkStage } from "../../export/spark/spark-stage";
import { nGram } from "./n-gram";

export const nGramInSpark = sparkForm(nGram, (cell) =>
  addSparkStage(cell, { className: "NGram", passed: ["inputCol", "n"] }),
);
