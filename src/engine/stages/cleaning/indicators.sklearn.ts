import { lines, py } from "../../export/python/template";
import type { Part } from "../../export/sklearn/parts";
import type { Step } from "../../export/sklearn/step";
import { indicatorName } from "./indicators";

/** The parts that fill, with the flags. `marker` is a number that also counts as missing. */
export function withIndicators(
  step: Step<{ addIndicator: boolean }, unknown>,
  filling: Part,
  marker = NaN,
): Part[] {
  if (!step.run.params.addIndicator) return [filling];
  const flags = [...new Set(step.inputs)].map((name) => {
    const isMissing = Number.isNaN(marker)
      ? py`df[${name}].isna()`
      : py`(df[${name}].isna() | (df[${name}] == ${marker}))`;
    return py`df[${indicatorName(name)}] = ${isMissing}.astype(float)`;
  });
  const flagging = step.function(lines(...flags), { outputs: step.outputs.slice(step.inputs.length) });
  // A column that is replaced must be flagged first.
  return step.inputs.includes(step.output) ? [flagging, filling] : [filling, flagging];
}
