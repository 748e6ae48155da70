import { sparkForm } from "../../export/spark/form";
import type { Lowering } from "../../export/spark/lowering";
import { addSparkStage } from "../../export/spark/spark-stage";
import { hintAtSize } from "./assemble.spark";
import { vectorAssembler } from "./vector-assembler";

/** The columns, with a scaler's own vector in place of each run that was taken out of it. */
function withWholeVectors(cell: Lowering, columns: string[]): string[] {
  const inputs: string[] = [];
  for (let at = 0; at < columns.length;) {
    const whole = cell.program.slotVectors.find((run) =>
      run.columns.every((name, slot) => name === columns[at + slot]),
    );
    inputs.push(whole?.vector ?? columns[at]);
    at += whole?.columns.length ?? 1;
  }
  return inputs;
}

export const vectorAssemblerInSpark = sparkForm(vectorAssembler, (cell) => {
  cell.describesSlots = true;
  if (cell.params.handleInvalid === "keep") for (const name of cell.params.inputCols) hintAtSize(cell, name);
  const inputCols = withWholeVectors(
    cell,
    cell.params.inputCols.map((name) => cell.names.plain(name)),
  );
  cell.reads = cell.reads.filter((name) => inputCols.includes(cell.names.plain(name)));
  addSparkStage(cell, { className: "VectorAssembler", passed: ["handleInvalid"], changes: { inputCols } });
});
