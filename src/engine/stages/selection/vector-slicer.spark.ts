import { sparkForm } from "../../export/spark/form";
import { addSparkStage, noticeFixedSlots } from "../../export/spark/spark-stage";
import { getColumn } from "../../table/table";
import { slotName } from "../../table/vector";
import { vectorSlicer } from "./vector-slicer";

/** Spark knows slots by other names than the notebook does, so they are given by position. */
export const vectorSlicerInSpark = sparkForm(vectorSlicer, (cell) => {
  const { inputCol, indices, names } = cell.params;
  const vector = names.length > 0 ? getColumn(cell.run.input, inputCol, "vector") : undefined;
  const known = Array.from({ length: vector?.size ?? 0 }, (_, slot) => slotName(vector!, slot));
  const changes = { indices: [...indices, ...names.map((name) => known.indexOf(name))] };
  addSparkStage(cell, { className: "VectorSlicer", passed: ["inputCol"], changes });
  if (vector) noticeFixedSlots(cell);
});
