import { sparkForm } from "../../export/spark/form";
import { addSparkStage } from "../../export/spark/spark-stage";
import { hashingTF } from "./hashing-tf";

export const hashingTFInSpark = sparkForm(hashingTF, (cell) =>
  addSparkStage(cell, { className: "HashingTF", passed: ["inputCol", "numFeatures", "binary"] }),
);
