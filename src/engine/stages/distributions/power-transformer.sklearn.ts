import type { PythonCode } from "../../export/python/literals";
import { call, lines, numbers, py, unless } from "../../export/python/template";
import {
  featureWise,
  inputNames,
  isExtreme,
  PINNED,
  someFeature,
  X,
} from "../../export/sklearn/feature-wise";
import { sklearnForm } from "../../export/sklearn/form";
import type { Step } from "../../export/sklearn/step";
import type { FeatureWise } from "../core/feature-wise";
import { undoByInverse } from "./distributions.sklearn";
import { type PowerSettings, powerTransformer } from "./power-transformer";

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

export const powerTransformerInSklearn = sklearnForm(powerTransformer, (step) => {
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
});
