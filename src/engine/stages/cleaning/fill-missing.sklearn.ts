import { call, lines, py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import type { Part } from "../../export/sklearn/parts";
import { PINNED, type Step } from "../../export/sklearn/step";
import { getColumn } from "../../table/table";
import { lookingBack } from "../core/sequences.sklearn";
import type { FittedOf, ParamsOf } from "../core/stage";
import { pythonValue } from "../core/typed-values.sklearn";
import { fillMissing } from "./fill-missing";
import { constantFor } from "./filling";
import { withIndicators } from "./indicators.sklearn";

function filling(step: Step<ParamsOf<typeof fillMissing>, FittedOf<typeof fillMissing>>): Part {
  const { input: table, params, fitted, pinned } = step.run;
  const pairs = step.inputs.map((input, at) => ({ input, output: step.outputs[at] }));
  if (params.strategy === "previous") return lookingBack(step, pairs, py`ffill()`);
  const types = step.inputs.map((name) => getColumn(table, name).type);
  const isMode = params.strategy === "mode";
  if (isMode && !pinned) {
    const simple = call("SimpleImputer", [], { strategy: "most_frequent" });
    const isSimple = types.every((type) => type === "text") || types.every((type) => type === "number");
    return step.transformer({
      estimator: py`ModeImputer()`,
      perColumn: true,
      textbook: isSimple ? { estimator: simple } : undefined,
    });
  }
  const fills = pairs.map(({ input, output }, at) => {
    const value = pythonValue(types[at], isMode ? fitted.modes[at] : constantFor(types[at], params));
    return py`df[${output}] = df[${input}].fillna(${value})`;
  });
  return step.function(lines(isMode && PINNED, ...fills));
}

export const fillMissingInSklearn = sklearnForm(fillMissing, (step) => withIndicators(step, filling(step)));
