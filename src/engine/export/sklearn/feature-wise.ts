import { columnPairs } from "../../stages/core/column-forms";
import { type FeatureWise, outputNames } from "../../stages/core/feature-wise";
import { eachFeature, featuresOf } from "../../stages/core/features";
import type { Table } from "../../table/table";
import type { PythonCode } from "../python/literals";
import { type Line, lines, py } from "../python/template";
import type { Step } from "./step";

/** A sum over the values `x`. `of` lines a fitted list up with them. */
export type Formula = (x: PythonCode, of: (list: PythonCode) => PythonCode) => PythonCode;

export const X = py`X`;
export const PINNED = py`# Pinned in the notebook, so not fitted.`;

export function inputNames({ run: { params } }: Step<FeatureWise, unknown>): string[] {
  return columnPairs(params, params.suffix).map(({ input }) => input);
}

/** `formula` over all of `X`, or over its stored values alone. */
export function applied(formula: Formula, keepsSparse: boolean, features?: number[]): PythonCode {
  const picked = (list: PythonCode): PythonCode => (features ? py`${list}[${features}]` : list);
  if (!keepsSparse) return formula(X, picked);
  return py`map_stored(X, lambda x, slot: ${formula(py`x`, (list) => py`${picked(list)}[slot]`)})`;
}

/** Reads `X`, runs `fit`, and stores `result`. `X` is sparse if the result is, unless it `needsDense`. */
export function featureWise(
  step: Step<FeatureWise, unknown>,
  fit: Line,
  result: Formula | PythonCode,
  needsDense = false,
): PythonCode {
  const asSparse = step.staysSparse() && !needsDense;
  return lines(
    py`X = ${step.matrix(inputNames(step), asSparse)}`,
    fit,
    step.store(
      outputNames(step.run.params),
      typeof result === "function" ? applied(result, asSparse) : result,
    ),
  );
}

/** Tells a later Denormalize how to undo this stage. */
export function undoWith(step: Step<unknown, unknown>, backward: Formula): void {
  step.state.undo.set(step.run.cellId, (features, asSparse) => applied(backward, asSparse, features));
}

/** scikit-learn refuses infinities, and its squares overflow or vanish at these sizes. */
export function isExtreme(size: number): boolean {
  return size > 1e140 || (size > 0 && size < 1e-140);
}

/** Far from zero for its spread, a feature's deviation depends on the order in which it is summed. */
export function isDelicate(size: number, deviation: number): boolean {
  return isExtreme(size) || (deviation > 0 && size > 1e4 * deviation);
}

/** Whether some feature's largest size and deviation pass `test`. */
export function someFeature(
  table: Table,
  names: readonly string[],
  test: (size: number, deviation: number) => boolean,
): boolean {
  const features = featuresOf(table, names);
  return eachFeature(features, features.statistics).some(({ min, max, std }) =>
    test(Math.max(-min, max), std),
  );
}
