import type { PythonCode } from "../../export/python/literals";
import { call, type Line, py } from "../../export/python/template";
import type { TransformerPart } from "../../export/sklearn/parts";
import { functionTransformer, type Step, type TransformerOptions } from "../../export/sklearn/step";
import type { Mode } from "./significance";

type SelectorStep<P = unknown> = Step<{ featuresCol: string } & P, { selectedFeatures: number[] }>;

/** Slots that are chosen by position. */
export function keepSlots(
  step: Step<unknown, unknown>,
  slots: readonly number[],
  comment?: Line,
): TransformerPart {
  const positions = step.constant("slots", slots);
  const estimator = functionTransformer(py`pick_slots`, { slots: positions }, false);
  return step.transformer({
    estimator: call("KeepSlots", [positions]),
    comment,
    textbook: { estimator, takesSparse: true, needsOrder: true },
  });
}

export function select(step: SelectorStep, options: TransformerOptions): TransformerPart {
  if (step.run.pinned) return keepSlots(step, step.run.fitted.selectedFeatures);
  step.note(step.output, { learnedSlots: true });
  return step.transformer(options);
}

const TESTS = {
  chiSquared: { own: py`chi_squared_test`, textbook: py`chi_squared_scores` },
  anova: { own: py`anova_test`, textbook: py`f_classif` },
  regression: { own: py`regression_test`, textbook: py`f_regression` },
};

function librarySelector(test: PythonCode, mode: Mode, threshold: number): PythonCode {
  if (mode === "numTopFeatures") return call("SelectKBest", [test], { k: threshold });
  if (mode === "percentile")
    return call("SelectPercentile", [test], { percentile: Number((threshold * 100).toPrecision(15)) });
  return call({ fpr: "SelectFpr", fdr: "SelectFdr", fwe: "SelectFwe" }[mode], [test], { alpha: threshold });
}

export function selectSignificant(
  step: SelectorStep<{ labelCol: string }>,
  test: keyof typeof TESTS,
  mode: Mode,
  threshold: number,
): TransformerPart {
  const ranks = mode === "numTopFeatures" || mode === "percentile";
  return select(step, {
    estimator: call("SelectByPValue", [TESTS[test].own, mode, threshold]),
    target: step.run.params.labelCol,
    textbook: {
      estimator: librarySelector(TESTS[test].textbook, mode, threshold),
      differs: ranks
        ? "The selector may keep other features where p-values tie, as all under 1e-16 do."
        : undefined,
      takesSparse: test !== "chiSquared",
      classifies: test !== "regression",
    },
  });
}
