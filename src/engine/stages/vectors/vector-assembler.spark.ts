import { sparkForm } from "../../export/spark/form";
import type { Lowering } from "../../export/spark/lowering";
import { addSparkStage } from "../../export/spark/spark-stage";
import { hintAtSize } from "./assemble.spark";
import { vectorAssembler } from "./vector-assembler";

/** A scaler's own vector, or in a snippet a slice of it, that holds the first `length` of the columns. */
function leadingVector(cell: Lowering, columns: string[]): { vector: string; length: number } | undefined {
  const scaled = cell.program.slotVectors.find((one) => one.columns.includes(columns[0]));
  if (!scaled) return undefined;
  const slots = columns.map((name) => scaled.columns.indexOf(name));
  const indices = slots.slice(
    0,
    [...slots, -1].findIndex((slot, at) => slot < 0 || slots.indexOf(slot) < at),
  );
  const { length } = indices;
  if (scaled.columns.every((_, at) => indices[at] === at)) return { vector: scaled.vector, length };
  if (!cell.isSnippet) return undefined;
  const vector = cell.names.free(`${scaled.vector}_part`);
  cell.add(
    { className: "VectorSlicer", params: { inputCol: scaled.vector, outputCol: vector, indices } },
    "slicer",
  );
  cell.dropTemporary([vector]);
  return { vector, length };
}

/** The columns, with a vector in place of each run that was taken out of one. */
function withWholeVectors(cell: Lowering, columns: string[]): string[] {
  const inputs: string[] = [];
  for (let at = 0; at < columns.length;) {
    const run = leadingVector(cell, columns.slice(at));
    inputs.push(run?.vector ?? columns[at]);
    at += run?.length ?? 1;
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
