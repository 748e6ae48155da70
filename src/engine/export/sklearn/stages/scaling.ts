import { matchFeatures, fittedFeatures } from "../../../stages/scaling/denormalize";
import { type FeatureWise, inputFeatures } from "../../../stages/core/feature-wise";
import type { PythonCode } from "../../python/literals";
import { call, type Line, lines, numbers, py, unless } from "../../python/template";
import type { Family, Step } from "../step";
import {
  featureWise,
  type Formula,
  inputNames,
  isDelicate,
  isExtreme,
  PINNED,
  someFeature,
  undoWith,
  X,
} from "./feature-wise";
import { SCALING_HELPERS } from "./scaling-helpers";

type ScalerStep<P = unknown> = Step<P & FeatureWise, Record<string, number[] | undefined>>;

function scale(step: ScalerStep, fit: Line, forward: Formula | PythonCode, backward: Formula): PythonCode {
  undoWith(step, backward);
  return featureWise(step, fit, forward);
}

/** The fitted lists as variables: pinned, or set by `fit`. */
function fittedLists(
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
function centred(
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

function standardScaler(step: ScalerStep<{ withMean: boolean; withStd: boolean }>): PythonCode {
  const { withMean, withStd } = step.run.params;
  const training = step.training(X);
  if (
    step.run.pinned ||
    !(withMean || withStd) ||
    someFeature(step.run.input, inputNames(step), isDelicate)
  ) {
    const [fit, mean, std] = fittedLists(
      step,
      { mean: "mean", std: "std" },
      (means, stds) => py`
      # On values that are extreme or far from zero, the order of adding shows. This is Spark's.
      ${means}, ${stds} = by_column(${training}, running_moments)`,
    );
    return scale(step, (withMean || withStd) && fit, ...centred(mean, std, withMean, withStd));
  }
  const scaler = step.variable("scaler");
  const fit = lines(
    py`${scaler} = ${call("StandardScaler", [], { with_mean: unless(true, withMean), with_std: unless(true, withStd) })}.fit(${training})`,
    withStd
      ? py`
        n = ${scaler}.n_samples_seen_
        # Spark divides by n - 1, where scikit-learn divides by n.
        deviation = np.sqrt(${scaler}.var_ * n / np.maximum(n - 1, 1))
        ${scaler}.scale_ = np.where(varies(${training}), deviation, np.inf)  # a constant column becomes 0`
      : py`
        # Rounding in the mean would leave a constant column just off 0.
        ${scaler}.mean_ = np.where(varies(${training}), ${scaler}.mean_, np.nanmax(${training}, axis=0))`,
  );
  const [, backward] = centred(
    py`${scaler}.mean_`,
    py`np.nan_to_num(${scaler}.scale_, posinf=0)`,
    withMean,
    withStd,
  );
  return scale(step, fit, py`${scaler}.transform(X)`, backward);
}

function minMaxScaler(step: ScalerStep<{ min: number; max: number }>): PythonCode {
  const { min, max } = step.run.params;
  const training = step.training(X);
  const [fit, low, high] = fittedLists(step, { originalMin: "low", originalMax: "high" }, (lows, highs) => {
    if (step.staysSparse() || someFeature(step.run.input, inputNames(step), isExtreme))
      return py`${lows}, ${highs} = by_column(${training}, lambda x: [np.nanmin(x), np.nanmax(x)])`;
    return py`
      bounds = MinMaxScaler().fit(${training})
      ${lows}, ${highs} = bounds.data_min_, bounds.data_max_
      # Not transform(): it sends a constant or tiny column to the bottom, and can overshoot the top.`;
  });
  const span = py`${high} - ${low}`;
  const isUnit = min === 0 && max === 1;
  const forward: Formula = (x, of) => {
    const fraction = py`divide(${x} - ${of(low)}, ${of(high)} - ${of(low)}, flat=0.5)`;
    return isUnit ? fraction : py`${fraction} * ${max - min} + ${min}`;
  };
  const backward: Formula = (x, of) =>
    py`${isUnit ? x : py`(${x} - ${min}) / ${max - min}`} * ${of(py`(${span})`)} + ${of(low)}`;
  return scale(step, fit, forward, backward);
}

function maxAbsScaler(step: ScalerStep): PythonCode {
  const training = step.training(X);
  const scaler =
    step.run.pinned || someFeature(step.run.input, inputNames(step), isExtreme)
      ? undefined
      : step.variable("scaler");
  const [fit, largest] = fittedLists(step, { maxAbs: "largest" }, (list) =>
    scaler
      ? py`
        ${scaler} = MaxAbsScaler().fit(${training})
        ${list} = ${scaler}.max_abs_
        ${scaler}.scale_ = np.where(${list} == 0, 1, ${list})  # scikit-learn would take a tiny column for 0`
      : py`${list} = by_column(${training}, lambda x: np.nanmax(abs(x)))`,
  );
  const divisor = py`np.where(${largest} == 0, 1, ${largest})`;
  const forward: Formula = (x, of) => py`${x} / ${of(divisor)}`;
  return scale(
    step,
    fit,
    scaler ? py`${scaler}.transform(X)` : forward,
    (x, of) => py`${x} * ${of(divisor)}`,
  );
}

function robustScaler(
  step: ScalerStep<{ withCentering: boolean; withScaling: boolean; lower: number; upper: number }>,
): PythonCode {
  const { withCentering, withScaling, lower, upper } = step.run.params;
  const training = step.training(X);
  const quantiles = [lower, 0.5, upper];
  const [fit, median, spread] = fittedLists(
    step,
    { median: "median", range: "spread" },
    (medians, spreads) => {
      const found = step.staysSparse()
        ? py`by_column(${training}, lambda x: np.nanquantile(x, ${quantiles}, method="inverted_cdf"))`
        : py`np.nanquantile(${training}, ${quantiles}, axis=0, method="inverted_cdf")`;
      return py`
      # Not scikit-learn's RobustScaler: it interpolates quantiles, where Spark takes actual values.
      lower, ${medians}, upper = ${found}
      ${spreads} = upper - lower`;
    },
  );
  return scale(step, fit, ...centred(median, spread, withCentering, withScaling));
}

function denormalize(step: Step<FeatureWise & { of: string; like: string[] | undefined }>): PythonCode {
  const { input, params, earlier } = step.run;
  const scaler = earlier.get(params.of)!;
  const features = matchFeatures(input, params, scaler);
  const isAll =
    features.length === fittedFeatures(scaler).count && features.every((feature, at) => feature === at);
  const keepsSparse = step.staysSparse();
  const restored = step.state.undo.get(params.of)!(isAll ? undefined : features, keepsSparse);
  return featureWise(step, undefined, restored);
}

const NORMS = new Map([
  [1, "l1"],
  [2, "l2"],
  [Infinity, "max"],
]);

/** Sizes at which scikit-learn neither takes a row for zero nor overflows. */
const isOrdinary = (value: number): boolean =>
  value === 0 || (Math.abs(value) > 1e-14 && Math.abs(value) < 1e140);

function normalizer(step: Step<FeatureWise & { p: number }>): PythonCode {
  const { input, params } = step.run;
  const { p } = params;
  const norm = NORMS.get(p);
  if (norm && inputFeatures(input, params).vector?.storage.values.every(isOrdinary))
    return featureWise(step, undefined, call("normalize", [X], { norm }));
  const why = py`# Not scikit-learn's normalize: it has three norms, refuses gaps and leaves a tiny row as it is.`;
  if (!step.staysSparse()) return featureWise(step, why, py`X / row_length(X, p=${p})`);
  const inPlace = py`
    for row in np.split(X.data, X.indptr[1:-1]):
        row /= row_length(row, p=${p})`;
  return featureWise(step, lines(why, inPlace), X);
}

export const scaling: Family = {
  stages: {
    StandardScaler: standardScaler,
    MinMaxScaler: minMaxScaler,
    MaxAbsScaler: maxAbsScaler,
    RobustScaler: robustScaler,
    Denormalize: denormalize,
    Normalizer: normalizer,
  },
  helpers: SCALING_HELPERS,
};
