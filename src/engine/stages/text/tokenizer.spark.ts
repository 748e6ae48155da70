import { sparkForm } from "../../export/spark/form";
import { addSparkStage } from "../../export/spark/spark-stage";
import { tokenizer } from "./tokenizer";

export const tokenizerInSpark = sparkForm(tokenizer, (cell) =>
  addSparkStage(cell, { className: "Tokenizer", passed: ["inputCol"] }),
);
