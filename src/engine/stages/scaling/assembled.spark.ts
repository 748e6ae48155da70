import type { SparkClass } from "../../export/spark/classes";
import { addSlotColumns, featureInputs } from "../../export/spark/curves";
import type { Lowering } from "../../export/spark/lowering";
import { addSparkStage, type SparkStage } from "../../export/spark/spark-stage";
import type { NamedStep } from "../../export/spark/steps";
import type { FeatureWise } from "../core/feature-wise";

/** Joins the columns into a temporary vector, unless an earlier stage has done so. */
function assembled(
  cell: Lowering,
  inputCols: string[],
  handleInvalid: string | undefined,
): { variable: string; vector: string } {
  const { program } = cell;
  const key = JSON.stringify([inputCols, handleInvalid]);
  if (!program.assembled.has(key)) {
    const vector = cell.temporary("_raw");
    const params = { inputCols, outputCol: vector, ...(handleInvalid && { handleInvalid }) };
    const variable = cell.add({ className: "VectorAssembler", params }, "assembler");
    program.assembled.set(key, { vector, variable });
  }
  return program.assembled.get(key)!;
}

/**
 * In code only. Spark's scalers take one vector, so plain columns are joined, scaled and taken apart again.
 * Returns the scaler's step and the assembler's variable.
 */
export function addOnAssembled<P extends FeatureWise, Class extends SparkClass>(
  cell: Lowering<P>,
  stage: SparkStage<NoInfer<P>, Class>,
  handleInvalid?: "keep" | "skip",
): { step: NamedStep; assembler: string } {
  const [inputCols, outputCols] = [featureInputs(cell), cell.outputs].map((names) =>
    names.map((name) => cell.names.plain(name)),
  );
  const { variable, vector } = assembled(cell, inputCols, handleInvalid);
  const scaled = cell.temporary(`_${cell.params.suffix?.toLowerCase().match(/[a-z]+/)?.[0] ?? "scaled"}`);
  addSparkStage(cell, {
    ...stage,
    changes: Object.assign({ inputCol: vector, outputCol: scaled }, stage.changes),
  });
  const step = cell.steps.at(-1)!;
  const outputs = cell.columnList(outputCols, `${step.variable}_outputs`, inputCols);
  addSlotColumns(cell, scaled, outputs, `${step.variable}_columns`);
  cell.dropTemporary([vector, scaled]);
  if (handleInvalid !== "keep") cell.program.slotVectors.push({ vector: scaled, columns: outputCols });
  return { step, assembler: variable };
}
