import type { PythonCode } from "../../export/python/literals";
import { call, type Line, lines, numbers, py, unless } from "../../export/python/template";
import { isExtreme, someFeature } from "../../export/sklearn/columns";
import { sklearnForm } from "../../export/sklearn/form";
import type { TransformerPart } from "../../export/sklearn/parts";
import { powerTransformer } from "./power-transformer";

/** Past this, the likelihood is so flat or so steep that two searches stop at different powers. */
const LARGEST_SURE_POWER = 30;

/** Results whose mean is this many times their spread have lost half of their digits. */
const BLURRED = 1e8;

export const powerTransformerInSklearn = sklearnForm(powerTransformer, (step) => {
  const { params, fitted, pinned, input } = step.run;
  const { method, standardize } = params;
  const { lambdas, references, mean, scale } = fitted;
  const { caveats } = step.state;
  const settings = { method: unless("yeo-johnson", method), standardize: unless(true, standardize) };
  const library = call("PowerTransformer", [], settings);
  const shared = { undo: py`undo_transform`, takesSparse: false };
  const carrying = (name: string, why: Line, warning?: Line): TransformerPart => {
    const list = (key: string, values?: number[]): PythonCode | undefined =>
      values && step.constant(key, numbers(values));
    const estimator = call(name, [method], {
      lambdas: list("lambdas", lambdas),
      references: list("references", references),
      mean: list("mean", standardize ? mean : undefined),
      scale: list("scale", standardize ? scale : undefined),
    });
    return step.transformer({
      ...shared,
      estimator,
      comment: lines(warning, why),
      textbook: pinned ? { estimator, needsOrder: true } : undefined,
    });
  };
  if (references) {
    const why =
      "scikit-learn's PowerTransformer would lose the digits that tell these values apart. The script carries the notebook's powers, and does not fit them again.";
    return carrying("RelativePowerTransformer", !pinned && caveats.inform(why));
  }
  const blurred =
    standardize &&
    scale!.some((spread, at) => Math.abs(mean![at]) > BLURRED * spread) &&
    caveats.warn(
      "PowerTransformer brings some values so close together that rounding shows, and the script's results may differ within the first six digits. Scale them first.",
    );
  const isUnsure =
    lambdas.some((lambda) => Math.abs(lambda) > LARGEST_SURE_POWER) ||
    someFeature(input, step.inputs, isExtreme);
  if (pinned || isUnsure) {
    const why =
      "PowerTransformer's powers are extreme, and scikit-learn might find others. The script carries them, and does not fit them again.";
    return carrying("PinnedPowerTransformer", !pinned && caveats.inform(why), blurred);
  }
  const hasConstant = someFeature(input, step.inputs, (_size, deviation) => deviation === 0);
  return step.transformer({
    ...shared,
    estimator: standardize && hasConstant ? call("ZeroedPowerTransformer", [], settings) : library,
    perColumn: true,
    comment: blurred,
    textbook: { estimator: library, hasInverse: true },
  });
});
