import { PythonCode } from "../../export/python/literals";
import { lines, py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { getColumn } from "../../table/table";
import { quoted } from "../../wording";
import { lookingBack } from "../core/sequences.sklearn";
import { windowStage } from "./window";

export const windowInSklearn = sklearnForm(windowStage, (step) => {
  const { inputCol, function: name, size } = step.run.params;
  const pairs = [{ input: inputCol, output: step.output }];
  if (name === "lag") return lookingBack(step, pairs, py`shift(${size})`);
  if (name === "difference") return lookingBack(step, pairs, py`diff(${size})`);
  const part = lookingBack(step, pairs, py`rolling(${size}, min_periods=1).${new PythonCode(name)}()`);
  const { values } = getColumn(step.run.input, inputCol, "number");
  if (!values.includes(Infinity) && !values.includes(-Infinity)) return part;
  const warning = step.state.caveats.warn(
    `${quoted(inputCol)} holds infinities, which a window in pandas leaves out.`,
  );
  return { ...part, code: lines(warning, part.code) };
});
