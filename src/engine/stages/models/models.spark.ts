import { py } from "../../export/python/template";
import type { Lowering } from "../../export/spark/lowering";
import { findColumn } from "../../table/table";
import { isLabel, labelValues, unknownIndex } from "./labels";
import type { ModelParams, SupervisedParams } from "./model";

/** A model names its result `predictionCol`, and has no `outputCol`. */
export function outputColumns({ names, params }: Lowering<ModelParams>): { predictionCol: string } {
  return { predictionCol: names.plain(params.predictionCol) };
}

/** For Spark's iterative solvers, whose defaults stop short of the optimum. */
export function toTheOptimum(cell: Lowering): { maxIter?: number; tol?: { double: number } } {
  if (!cell.refits) return {};
  cell.notice("info", "maxIter and tol let Spark reach the notebook's optimum.");
  return { maxIter: 1000, tol: { double: 1e-12 } };
}

/** Spark's estimators stop at a missing label. A snippet provides for one only if the notebook's table has some. */
export function fitOnLabelledRows(cell: Lowering<SupervisedParams>): void {
  if (!cell.refits) return;
  const { labelCol } = cell.params;
  const label = cell.plan.run && findColumn(cell.plan.run.input, labelCol);
  const isClean =
    isLabel(label) &&
    label.type === "number" &&
    unknownIndex(label) === undefined &&
    !labelValues(label).some(Number.isNaN);
  if (cell.isSnippet && (isClean || !label)) return;
  cell.steps.at(-1)!.wrapper = { className: "OnLabelledRows", columns: py`${cell.names.plain(labelCol)}` };
}
