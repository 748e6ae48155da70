import type { FeatureWise } from "../../../stages/core/feature-wise";
import type { PowerSettings } from "../../../stages/distributions/power-transformer";
import type { PythonCode } from "../../python/literals";
import { call, lines, numberRows, numbers, py, unless } from "../../python/template";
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

type PowerStep = Step<FeatureWise & PowerSettings["params"], PowerSettings["fitted"]>;

/** Past this, the likelihood is so flat or so steep that two searches stop at different powers. */
const LARGEST_SURE_POWER = 30;
/** Results whose mean is this many times their spread have lost half of their digits. */
const BLURRED = 1e8;

/** Not scikit-learn's class, which has no reference and would round the results to one value. */
function relativePower(step: PowerStep, references: number[]): PythonCode {
  const { params, fitted, pinned } = step.run;
  const curve = step.variable("power");
  const [mean, scale] = params.standardize ? [step.variable("mean"), step.variable("scale")] : [];
  const given = lines(
    pinned
      ? PINNED
      : step.state.caveats.inform(
          "scikit-learn's PowerTransformer would lose the digits that tell these values apart. The script carries the notebook's powers, and does not fit them again.",
        ),
    py`${curve} = ${numbers(fitted.lambdas)}, ${numbers(references)}`,
    mean && py`${mean} = ${numbers(fitted.mean!)}`,
    scale && py`${scale} = ${numbers(fitted.scale!)}`,
  );
  const [forward, backward] =
    params.method === "box-cox" ? [py`box_cox`, py`undo_box_cox`] : [py`yeo_johnson`, py`undo_yeo_johnson`];
  undoByInverse(
    step,
    (all) => py`${backward}(${mean && scale ? py`${all} * ${scale} + ${mean}` : all}, *${curve})`,
    references.length,
  );
  const powered = py`${forward}(X, *${curve})`;
  return featureWise(step, given, mean && scale ? py`(${powered} - ${mean}) / ${scale}` : powered, true);
}

const POWER_HELPERS = [
  py`
    def bend(log, power):
        """(e ** (power * log) - 1) / power, which is log at a power of 0."""
        return np.where(power == 0, log, np.expm1(power * log) / np.where(power == 0, 1, power))`,
  py`
    def unbend(y, power):
        return np.where(power == 0, y, np.log1p(power * y) / np.where(power == 0, 1, power))`,
  py`
    def log_ratio(x, reference, shift):
        """log((x + shift) / (reference + shift)), with every digit where the two are close."""
        excess = (x - reference) / (reference + shift)
        return np.where(excess > -0.5, np.log1p(excess), np.log((x + shift) / (reference + shift)))`,
  py`
    def box_cox(X, power, reference):
        """The Box-Cox transform of X / reference."""
        if (X <= 0).any():
            raise ValueError("Box-Cox takes only values above 0")
        with np.errstate(all="ignore"):
            return bend(log_ratio(X, reference, 0), power)`,
  py`
    def undo_box_cox(Y, power, reference):
        with np.errstate(all="ignore"):
            log = unbend(Y, power)
            return np.where(log < -1, reference * np.exp(log), reference + reference * np.expm1(log))`,
  py`
    def mirrored(power, reference):
        """Yeo-Johnson turned so that the reference is not negative: sign, power, reference, log."""
        sign = np.where(reference < 0, -1, 1)
        return sign, np.where(reference < 0, 2 - power, power), abs(reference), np.log1p(abs(reference))`,
  py`
    def yeo_johnson(X, power, reference):
        """The Yeo-Johnson transform, shifted and stretched to be 0 at the reference."""
        sign, power, reference, log = mirrored(power, reference)
        x = sign * X
        with np.errstate(all="ignore"):
            below = bend(-log, power) - bend(np.log1p(-x), 2 - power) * np.exp(-power * log)
            return sign * np.where(x < 0, below, bend(log_ratio(x, reference, 1), power))`,
  py`
    def undo_yeo_johnson(Y, power, reference):
        sign, power, reference, log = mirrored(power, reference)
        y, at_zero = sign * Y, bend(-log, power)
        with np.errstate(all="ignore"):
            below = -np.expm1(unbend((at_zero - y) / np.exp(-power * log), 2 - power))
            above = reference + (1 + reference) * np.expm1(unbend(y, power))
        return sign * np.where(y < at_zero, below, above)`,
];

function powerTransformer(step: PowerStep): PythonCode {
  const { params, fitted, pinned, input } = step.run;
  if (fitted.references) return relativePower(step, fitted.references);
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
  helpers: POWER_HELPERS,
};
