import type { PythonCode } from "../../export/python/literals";
import { lines, py } from "../../export/python/template";
import { PINNED, X } from "../../export/sklearn/feature-wise";
import type { Step } from "../../export/sklearn/step";
import type { Mode } from "./significance";

export type SelectorStep<P = unknown> = Step<{ featuresCol: string } & P, { selectedFeatures: number[] }>;

/** `choose` sets `kept` from `known`, the training rows. */
export function select(step: SelectorStep, choose: (known: PythonCode) => PythonCode): PythonCode {
  const { params, fitted, pinned } = step.run;
  if (!pinned) step.note(step.output, { learnedSlots: true });
  const fit = pinned ? lines(PINNED, py`kept = ${fitted.selectedFeatures}`) : choose(step.training(X));
  return step.mapVector(params.featuresCol, fit, py`X[:, kept]`);
}

export function keptCount(mode: Mode, threshold: number): PythonCode {
  return {
    numTopFeatures: py`${threshold}`,
    percentile: py`int(len(p) * ${threshold})`,
    fpr: py`(p < ${threshold}).sum()`,
    fwe: py`(p < ${threshold} / len(p)).sum()`,
    fdr: py`np.flatnonzero(np.sort(p) <= ${threshold} / len(p) * np.arange(1, len(p) + 1)).max(initial=-1) + 1`,
  }[mode];
}

export type Test = "chiSquared" | "anova" | "regression";

export function pValues(test: Test, known: PythonCode, label: PythonCode, isSparse: boolean): PythonCode {
  if (test === "chiSquared") {
    return py`
      # Not scikit-learn's chi2: it takes values as counts, where Spark takes them as categories.
      classes = pd.factorize(${label})[0]
      p = by_column(${known}, lambda x: chi_squared(x, classes))`;
  }
  const centred = isSparse ? known : py`${known} - ${known}.mean(axis=0)`;
  return py`
    p = ${test === "anova" ? py`f_classif(${centred}, pd.factorize(${label})[0])` : py`f_regression(${centred}, ${label})`}[1]
    p = np.where(varies(${known}), np.nan_to_num(p), np.inf)  # constant features come last`;
}

export function selectSignificant(
  step: SelectorStep<{ labelCol: string }>,
  test: Test,
  mode: Mode,
  threshold: number,
): PythonCode {
  return select(
    step,
    (known) => py`
    ${pValues(test, known, step.training(py`df[${step.run.params.labelCol}]`), step.staysSparse())}
    p = 1 - (1 - p)  # as in Spark, p-values under 1e-16 tie, and the earlier slot wins
    count = ${keptCount(mode, threshold)}
    kept = np.sort(np.argsort(p, kind="stable")[:count])`,
  );
}
