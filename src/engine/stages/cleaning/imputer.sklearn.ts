import { float, type PythonCode } from "../../export/python/literals";
import { call, py } from "../../export/python/template";
import { isExtreme, someFeature } from "../../export/sklearn/columns";
import { sklearnForm } from "../../export/sklearn/form";
import type { Part } from "../../export/sklearn/parts";
import { functionTransformer, type Step } from "../../export/sklearn/step";
import type { FittedOf, ParamsOf } from "../core/stage";
import { pinnedMeasures, textbookWithinGroups } from "../core/within-groups.sklearn";
import { fillOf, imputer } from "./imputer";
import { withIndicators } from "./indicators.sklearn";

const STRATEGIES = {
  mean: { simple: "mean", textbook: "mean", own: py`np.mean` },
  median: { simple: py`lower_median`, textbook: "median", own: py`lower_median` },
  mode: { simple: "most_frequent", textbook: "most_frequent", own: py`smallest_mode` },
};

function filling(step: Step<ParamsOf<typeof imputer>, FittedOf<typeof imputer>>): Part {
  const { params, fitted, pinned, input } = step.run;
  const { simple, textbook, own } = STRATEGIES[params.strategy];
  const marker = Number.isNaN(params.missingValue) ? undefined : params.missingValue;
  const marking = (estimator: PythonCode): PythonCode =>
    marker === undefined
      ? estimator
      : call("make_pipeline", [functionTransformer(py`mark_missing`, { value: marker }), estimator]);
  const plain = {
    estimator: marking(call("SimpleImputer", [], { strategy: textbook })),
    differs:
      params.strategy === "median"
        ? "SimpleImputer's median averages the middle two values, where the notebook takes the lower."
        : undefined,
  };
  if (params.groupCols?.length) {
    const fills = pinned ? pinnedMeasures(step, (at, group) => float(fillOf(fitted, at, group))) : own;
    const estimator = call("GroupImputer", [params.groupCols, fills], { marker });
    return step.transformer({
      estimator,
      inputs: [...step.inputs, ...params.groupCols],
      textbook: pinned ? undefined : textbookWithinGroups(plain, params.groupCols),
    });
  }
  if (pinned) {
    const values = step.constant("values", fitted.surrogateDF.map(float));
    const estimator = marking(functionTransformer(py`fill_with`, { values }));
    return step.transformer({ estimator, textbook: { estimator, needsOrder: true } });
  }
  const isPlain = !someFeature(input, step.inputs, isExtreme);
  return step.transformer({
    estimator: marking(
      isPlain ? call("SimpleImputer", [], { strategy: simple }) : py`FormulaImputer(${own})`,
    ),
    perColumn: true,
    textbook: plain,
  });
}

export const imputerInSklearn = sklearnForm(imputer, (step) =>
  withIndicators(step, filling(step), step.run.params.missingValue),
);
