import { type BothForms, columnPairs } from "../../../stages/core/column-forms";
import { float, type PythonCode } from "../../python/literals";
import { lines, py } from "../../python/template";
import type { Family, Step } from "../step";
import { applied, PINNED } from "./feature-wise";

/** Each input with the column that the stage made of it. */
export function pairsOf({ run }: Step<Partial<BothForms>, unknown>): { input: string; output: string }[] {
  return columnPairs(run.params, "").map(({ input }, at) => ({ input, output: run.added[at].name }));
}

function binarizer(step: Step<BothForms & { threshold: number; thresholds?: number[] }>): PythonCode {
  const { params } = step.run;
  const cuts = pairsOf(step).map(({ input, output }, at) => {
    const threshold = params.thresholds?.[at] ?? params.threshold;
    if (!step.isVector(input)) {
      step.note(output, { categories: { count: py`2`, holdsOnlyThese: true } });
      return py`df[${output}] = (df[${input}] > ${threshold}).astype(float)`;
    }
    // Below zero Spark starts from all ones, so there NaN stays 1.
    const above = (x: PythonCode): PythonCode =>
      threshold < 0 ? py`1.0 - (${x} <= ${threshold})` : py`(${x} > ${threshold}).astype(float)`;
    const asSparse = step.staysSparse(output);
    return lines(py`X = ${step.matrix([input], asSparse)}`, step.store([output], applied(above, asSparse)));
  });
  return lines(py`# Not scikit-learn's Binarizer: it refuses missing values.`, ...cuts);
}

type BucketStep<P, F = unknown> = Step<BothForms & { handleInvalid: string } & P, F>;

/** `splitsOf` gives the code for one column's splits. All are found before any row is skipped. */
function buckets(step: BucketStep<unknown>, splitsOf: (input: string, at: number) => PythonCode): PythonCode {
  const { handleInvalid } = step.run.params;
  const pairs = pairsOf(step).map((pair) => ({ ...pair, splits: step.variable("splits") }));
  for (const { output, splits } of pairs) {
    const labels = py`[", ".join(map(java_text, edges)) for edges in zip(${splits}, ${splits}[1:])]`;
    step.note(output, {
      categories: { count: py`len(${splits}) - 1`, labels, holdsOnlyThese: handleInvalid !== "keep" },
    });
  }
  return lines(
    ...pairs.map(({ input, splits }, at) => py`${splits} = ${splitsOf(input, at)}`),
    step.handleMissing(
      handleInvalid,
      pairs.map(({ input }) => input),
    ),
    ...pairs.map(({ input, output, splits }) => py`df[${output}] = bucket(df[${input}], ${splits})`),
  );
}

function quantileDiscretizer(
  step: BucketStep<{ numBuckets: number; numBucketsArray?: number[] }, { splitsArray: number[][] }>,
): PythonCode {
  const { params, fitted, pinned } = step.run;
  const code = buckets(step, (input, at) =>
    pinned
      ? py`${fitted.splitsArray[at].map(float)}`
      : py`quantile_splits(${step.training(py`df[${input}]`)}, ${params.numBucketsArray?.[at] ?? params.numBuckets})`,
  );
  return lines(pinned && PINNED, code);
}

export const bins: Family = {
  stages: {
    Binarizer: binarizer,
    Bucketizer: (step: BucketStep<{ splits?: number[]; splitsArray: number[][] }>) =>
      buckets(step, (_, at) => py`${step.run.params.splits ?? step.run.params.splitsArray[at]}`),
    QuantileDiscretizer: quantileDiscretizer,
  },
  helpers: [
    py`
      def quantile_splits(column, buckets):
          """Actual values, where KBinsDiscretizer would interpolate. Repeated splits merge."""
          inner = np.nanquantile(column, np.arange(1, buckets) / buckets, method="inverted_cdf")
          return np.unique([-np.inf, *(inner + 0.0), np.inf])`,
    py`
      def bucket(column, splits):
          """Unlike pd.cut, the last bucket holds its top too. Missing values get one more bucket."""
          refuse((column < splits[0]) | (column > splits[-1]), f"{column.name!r} is outside its splits")
          found = np.searchsorted(splits[1:-1], column, side="right")
          return np.where(column.isna(), len(splits) - 1, found).astype(float)`,
  ],
};
