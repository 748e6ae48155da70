import { float, type PythonCode } from "../../export/python/literals";
import { call, type Line, py } from "../../export/python/template";
import { notedLabels } from "../../export/sklearn/columns";
import type { Textbook, TransformerPart } from "../../export/sklearn/parts";
import type { Step } from "../../export/sklearn/step";
import { findColumn } from "../../table/table";
import { isLabel, labelValues } from "./labels";
import type { ModelParams } from "./model";

interface ModelOptions {
  /** A transformer that gives the stage's columns side by side. */
  estimator: PythonCode;
  /** The library's own model, which ends a snippet's pipeline. */
  textbook: Textbook;
  comment?: Line;
}

export function modelPart(
  step: Step<ModelParams & { labelCol?: string }, unknown>,
  { estimator, textbook, comment }: ModelOptions,
): TransformerPart {
  const { params, pinned } = step.run;
  // The step tells a missing label by the labels that its indexer notes.
  if (!pinned && params.labelCol && step.facts(params.labelCol).hasUnseenIndex)
    notedLabels(step, params.labelCol);
  const takesSparse = Boolean(step.facts(params.featuresCol).sparse);
  const part = step.transformer({
    estimator,
    comment,
    stepClass: "AddPrediction",
    target: pinned ? undefined : params.labelCol,
    takesSparse,
    givesSparse: false,
    textbook: pinned ? undefined : { takesSparse: true, ...textbook, predicts: true },
  });
  for (const name of step.outputs) step.note(name, { assembled: false, learnedSlots: false });
  return part;
}

/** What Spark's linear models do inside, in front of scikit-learn's model. */
export function standardizing(
  step: Step<ModelParams & { fitIntercept: boolean }, unknown>,
  model: PythonCode,
): PythonCode {
  const { featuresCol, fitIntercept } = step.run.params;
  const vector = findColumn(step.run.input, featuresCol);
  const staysUncentred = !fitIntercept || (vector?.type === "vector" && vector.storage.layout === "sparse");
  return call("make_pipeline", [
    staysUncentred ? py`StandardScaler(with_mean=False)` : py`StandardScaler()`,
    model,
  ]);
}

/** The labels that the model was fitted on, from which scikit-learn's penalties follow. */
export function trainingLabels({
  run: { input, params },
}: Step<{ labelCol: string }, unknown>): Float64Array {
  const label = findColumn(input, params.labelCol);
  if (!isLabel(label)) return new Float64Array();
  return labelValues(label).filter((value, row) => !Number.isNaN(value) && !input.isTest?.[row]);
}

/** A setting that is derived, and so would otherwise have seventeen digits. */
export function rounded(value: number): PythonCode {
  return float(Number(value.toPrecision(8)));
}
