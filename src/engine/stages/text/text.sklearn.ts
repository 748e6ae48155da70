import type { PythonCode } from "../../export/python/literals";
import { type Line, lines, py } from "../../export/python/template";
import { X } from "../../export/sklearn/feature-wise";
import type { Step } from "../../export/sklearn/step";
import type { SingleForm } from "../core/column-forms";

export type TextStep<P = unknown, F = unknown> = Step<SingleForm & P, F>;

export const inputOf = ({ run }: TextStep): PythonCode => py`df[${run.params.inputCol}]`;

export function eachRow(step: TextStep, variable: PythonCode, tokens: PythonCode): PythonCode {
  return py`
    df[${step.output}] = [
        ${tokens}
        for ${variable} in ${inputOf(step)}
    ]`;
}

export function storeCounts(step: Step<unknown, unknown>, ...code: Line[]): PythonCode {
  return lines(...code, step.store([step.output], X, true));
}
