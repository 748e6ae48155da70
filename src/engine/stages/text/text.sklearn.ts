import type { PythonCode } from "../../export/python/literals";
import { py } from "../../export/python/template";
import type { Step } from "../../export/sklearn/step";
/** Statements that store a list for each row of the stage's input. */
export function eachRow(step: Step<unknown, unknown>, variable: PythonCode, list: PythonCode): PythonCode {
  return py`
    df[${step.output}] = [
        ${list}
        for ${variable} in df[${step.inputs[0]}]
    ]`;
}
