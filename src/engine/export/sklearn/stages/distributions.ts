import type { FeatureWise } from "../../../stages/core/feature-wise";
import type { PythonCode } from "../../python";
import { call, lines, numberRows, numbers, py, unless } from "../code";
import { type Family, NoEquivalent, type Step } from "../step";
import { featureWise, inputNames, isExtreme, PINNED, someFeature, undoWith, X } from "./feature-wise";

function log(step: Step<FeatureWise & { base: number; offset: number }>): PythonCode {
  const { base, offset } = step.run.params;
  const isNatural = base === Math.E;
  undoWith(step, (x) => {
    if (offset === 1) return py`np.expm1(${isNatural ? x : py`${x} * np.log(${base})`})`;
    const raised = isNatural ? py`np.exp(${x})` : py`np.power(${base}, ${x})`;
    return offset === 0 ? raised : py`${raised} - ${offset}`;
  });
  const check = py`
    if (${step.staysSparse() ? py`X.data` : X} <= ${0 - offset}).any():
        raise ValueError(${`Log: only values above ${0 - offset} have a logarithm here`})`;
  return featureWise(step, check, (x) => {
    const lifted = offset === 0 ? x : py`${x} + ${offset}`;
    const natural = offset === 1 ? py`np.log1p(${x})` : py`np.log(${lifted})`;
    if (base !== 10 && base !== 2) return isNatural ? natural : py`${natural} / np.log(${base})`;
    // These two are exact on whole powers, where a quotient of logarithms is not.
    const exact = py`np.log${base}(${lifted})`;
    return offset === 1 ? py`np.where(abs(${x}) < 0.5, ${natural} / np.log(${base}), ${exact})` : exact;
  });
}

/** `inverse` takes a matrix of all the fitted features. */
function undoByInverse(
  step: Step<FeatureWise, unknown>,
  inverse: (all: PythonCode) => PythonCode,
  count: number,
): void {
  step.state.undo.set(step.run.cellId, (features, isSparse) => {
    const values = isSparse ? py`X.toarray()` : X;
    if (!features) return inverse(values);
    const alone = inverse(py`np.tile(x[:, None], ${count})`);
    return py`np.transpose([${alone}[:, feature] for x, feature in zip(${values}.T, ${features})])`;
  });
}

type PowerStep = Step<
  FeatureWise & { method: string; standardize: boolean },
  { lambdas: number[]; mean?: number[]; scale?: number[] }
>;

/** Past this, the likelihood is so flat or so steep that two searches stop at different powers. */
const LARGEST_SURE_POWER = 30;
/** Results whose mean is this many times their spread have lost half of their digits. */
const BLURRED = 1e8;

function powerTransformer(step: PowerStep): PythonCode {
  const { params, fitted, pinned, input } = step.run;
  const transformer = step.variable("power");
  const isUnsure =
    fitted.lambdas.some((lambda) => Math.abs(lambda) > LARGEST_SURE_POWER) ||
    someFeature(input, inputNames(step), isExtreme);
  const isGiven = pinned || isUnsure;
  const made = call("PowerTransformer", [], {
    method: unless("yeo-johnson", params.method),
    standardize: unless(true, params.standardize && !isGiven),
  });
  const [mean, scale] = isGiven && params.standardize ? [step.variable("mean"), step.variable("scale")] : [];
  const isBlurred =
    params.standardize && fitted.scale!.some((spread, at) => Math.abs(fitted.mean![at]) > BLURRED * spread);
  const blurred =
    isBlurred &&
    step.state.caveats.warn(
      "PowerTransformer presses some values so close together that rounding shows, and the script's results may differ within the first six digits. Scale them first.",
    );
  const found = isGiven
    ? lines(
        pinned
          ? PINNED
          : step.state.caveats.inform(
              "PowerTransformer's powers are extreme, and scikit-learn might find others. The script carries them, and does not fit them again.",
            ),
        py`
          ${transformer} = ${made}
          ${transformer}.n_features_in_ = ${fitted.lambdas.length}
          ${transformer}.lambdas_ = ${numbers(fitted.lambdas)}`,
        mean && py`${mean} = ${numbers(fitted.mean!)}`,
        scale && py`${scale} = ${numbers(fitted.scale!)}`,
      )
    : py`${transformer} = ${made}.fit(${step.training(X)})`;
  const fit = lines(blurred, found);
  const inverse = (all: PythonCode): PythonCode =>
    py`${transformer}.inverse_transform(${mean && scale ? py`${all} * ${scale} + ${mean}` : all})`;
  undoByInverse(step, inverse, fitted.lambdas.length);
  const powered = py`${transformer}.transform(X)`;
  if (mean && scale) return featureWise(step, fit, py`(${powered} - ${mean}) / ${scale}`, true);
  const hasConstant = someFeature(input, inputNames(step), (_size, deviation) => deviation === 0);
  if (!params.standardize || !hasConstant) return featureWise(step, fit, powered, true);
  const rounding = py`
    # Rounding in the mean would leave a constant column just off 0.
    offset = ${transformer}.transform([np.nanmax(${step.training(X)}, axis=0)]) * ~varies(${step.training(X)})`;
  return featureWise(step, lines(fit, rounding), py`${powered} - offset`, true);
}

function quantileTransformer(
  step: Step<FeatureWise & { outputDistribution: string; nQuantiles: number }, { quantiles: number[][] }>,
): PythonCode {
  const {
    params,
    fitted: { quantiles },
    pinned,
  } = step.run;
  if (quantiles.some((list) => list.length !== quantiles[0].length))
    throw new NoEquivalent("its pinned features have different numbers of quantiles");
  const transformer = step.variable("ranks");
  const distribution = { output_distribution: unless("uniform", params.outputDistribution) };
  const training = step.training(X);
  const fit = pinned
    ? py`
      ${PINNED}
      ${transformer} = ${call("QuantileTransformer", [], distribution)}
      ${transformer}.n_features_in_ = ${quantiles.length}
      ${transformer}.quantiles_ = ${numberRows(quantiles)}.T
      ${transformer}.references_ = np.linspace(0, 1, ${quantiles[0].length})`
    : py`
      # Fitted on every row, where scikit-learn would draw a sample of 10,000.
      ${transformer} = ${call("QuantileTransformer", [], { n_quantiles: py`min(${params.nQuantiles}, len(${training}))`, ...distribution, subsample: null })}
      ${transformer}.fit(${training})`;
  undoByInverse(step, (all) => py`${transformer}.inverse_transform(${all})`, quantiles.length);
  return featureWise(step, fit, py`${transformer}.transform(X)`, true);
}

export const distributions: Family = {
  stages: { Log: log, PowerTransformer: powerTransformer, QuantileTransformer: quantileTransformer },
  helpers: [],
};
