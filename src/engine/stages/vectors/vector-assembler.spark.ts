import { sparkForm } from "../../export/spark/form";
import { addSparkStage } from "../../export/spark/spark-stage";
import { hintAtSize } from "./assemble.spark";
import { vectorAssembler } from "./vector-assembler";

export const vectorAssemblerInSpark = sparkForm(vectorAssembler, (cell) => {
  cell.describesSlots = true;
  if (cell.params.handleInvalid === "keep") for (const name of cell.params.inputCols) hintAtSize(cell, name);
  addSparkStage(cell, { className: "VectorAssembler", passed: ["inputCols", "handleInvalid"] });
});
