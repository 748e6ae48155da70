import { DEFAULT_THRESHOLDS, type Mode } from "../../../stages/selection/significance";
import type { PythonCode } from "../../python/literals";
import { lines, py } from "../../python/template";
import type { Family, Step } from "../step";
import { PINNED, X } from "./feature-wise";

type SelectorStep<P = unknown> = Step<{ featuresCol: string } & P, { selectedFeatures: number[] }>;

/** `choose` sets `kept` from `known`, the training rows. */
function select(step: SelectorStep, choose: (known: PythonCode) => PythonCode): PythonCode {
  const { params, fitted, pinned } = step.run;
  if (!pinned) step.note(step.output, { learnedSlots: true });
  const fit = pinned ? lines(PINNED, py`kept = ${fitted.selectedFeatures}`) : choose(step.training(X));
  return step.mapVector(params.featuresCol, fit, py`X[:, kept]`);
}

function keptCount(mode: Mode, threshold: number): PythonCode {
  return {
    numTopFeatures: py`${threshold}`,
    percentile: py`int(len(p) * ${threshold})`,
    fpr: py`(p < ${threshold}).sum()`,
    fwe: py`(p < ${threshold} / len(p)).sum()`,
    fdr: py`np.flatnonzero(np.sort(p) <= ${threshold} / len(p) * np.arange(1, len(p) + 1)).max(initial=-1) + 1`,
  }[mode];
}

type Test = "chiSquared" | "anova" | "regression";

function pValues(test: Test, known: PythonCode, label: PythonCode, isSparse: boolean): PythonCode {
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

function selectSignificant(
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

interface Univariate {
  labelCol: string;
  featureType: string;
  labelType: string;
  selectionMode: Mode;
  selectionThreshold?: number;
}

function univariateFeatureSelector(step: SelectorStep<Univariate>): PythonCode {
  const {
    featureType,
    labelType,
    selectionMode,
    selectionThreshold = DEFAULT_THRESHOLDS[selectionMode],
  } = step.run.params;
  const test =
    featureType === "categorical" ? "chiSquared" : labelType === "categorical" ? "anova" : "regression";
  return selectSignificant(step, test, selectionMode, selectionThreshold);
}

function varianceThresholdSelector(step: SelectorStep<{ varianceThreshold: number }>): PythonCode {
  const { varianceThreshold } = step.run.params;
  return select(step, (known) =>
    varianceThreshold === 0
      ? py`kept = np.flatnonzero(varies(${known}))`
      : py`
        # Not scikit-learn's VarianceThreshold: it divides by n, where Spark divides by n - 1.
        deviation = by_column(${known}, running_moments)[1]
        kept = np.flatnonzero(deviation > np.sqrt(${varianceThreshold}))`,
  );
}

export const selection: Family = {
  stages: {
    VarianceThresholdSelector: varianceThresholdSelector,
    UnivariateFeatureSelector: univariateFeatureSelector,
    ChiSqSelector: (step: SelectorStep<{ labelCol: string; selectorType: Mode } & Record<Mode, number>>) =>
      selectSignificant(
        step,
        "chiSquared",
        step.run.params.selectorType,
        step.run.params[step.run.params.selectorType],
      ),
  },
  helpers: [
    py`
      def chi_squared(values, classes):
          """The p-value of Pearson's test of independence."""
          table = stats.contingency.crosstab(values, classes).count
          return stats.chi2_contingency(table, correction=False).pvalue`,
  ],
};
