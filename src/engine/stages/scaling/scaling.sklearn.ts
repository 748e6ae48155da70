import type { PythonCode } from "../../export/python/literals";
import { type Line, lines, numbers, py } from "../../export/python/template";
import { featureWise, type Formula, PINNED, undoWith } from "../../export/sklearn/feature-wise";
import type { Step } from "../../export/sklearn/step";
import { type FeatureWise, inputFeatures } from "../core/feature-wise";

export type ScalerStep<P = unknown> = Step<P & FeatureWise, Record<string, number[] | undefined>>;

export function scale(
  step: ScalerStep,
  fit: Line,
  forward: Formula | PythonCode,
  backward: Formula,
): PythonCode {
  undoWith(step, backward);
  return featureWise(step, fit, forward);
}

/** The fitted lists as variables: pinned, or set by `fit`. */
export function fittedLists(
  step: ScalerStep,
  names: Record<string, string>,
  fit: (...lists: PythonCode[]) => PythonCode,
): [PythonCode, ...PythonCode[]] {
  const { pinned, fitted, input, params } = step.run;
  const lists = Object.values(names).map((name) => step.variable(name));
  if (!pinned) return [fit(...lists), ...lists];
  const zeros = py`np.zeros(${inputFeatures(input, params).count})`;
  const constants = Object.keys(names).map(
    (key, at) => py`${lists[at]} = ${fitted[key] ? numbers(fitted[key]) : zeros}`,
  );
  return [lines(PINNED, ...constants), ...lists];
}

/** Subtracts `centre` and divides by `spread`, where they are given. A flat feature comes back as `middle`. */
export function centred(
  middle: PythonCode,
  spread: PythonCode,
  centres: boolean,
  divides: boolean,
): [Formula, Formula] {
  return [
    (x, of) => {
      const moved = centres ? py`${x} - ${of(middle)}` : x;
      return divides ? py`divide(${moved}, ${of(spread)})` : moved;
    },
    (x, of) => {
      const stretched = divides ? py`${x} * ${of(spread)}` : x;
      if (centres) return py`${stretched} + ${of(middle)}`;
      return divides ? py`${stretched} + ${of(py`np.where(${spread} == 0, ${middle}, 0)`)}` : x;
    },
  ];
}
