import type { StageRun } from "../../../stages/core/stage";
import type { Column } from "../../../table/column";
import { namesUsedIn, type PythonCode } from "../../python/literals";
import { lines, py } from "../../python/template";
import type { FunctionPart, Part, RowsPart, TransformerPart } from "../parts";
import { NoTextbook, textbookFor } from "./flows";

export const isPlain = ({ type }: Column): boolean => type !== "vector" && type !== "tokens";

/** A part's statements, unless they need what only the script's steps note in `attrs`. */
export function functionCode(part: FunctionPart | RowsPart, differences: Set<string>): PythonCode {
  const { code, differs } = part.textbook ?? { code: part.code };
  if ((part.kind === "function" && part.undoes) || namesUsedIn(code.source).has("noted"))
    throw new NoTextbook();
  if (differs) differences.add(differs);
  return code;
}

function transformerCode(
  part: TransformerPart,
  training: PythonCode | undefined,
  differences: Set<string>,
): PythonCode {
  const picks = Array.isArray(part.textbook) ? part.inputs.map((_, at) => at) : [undefined];
  const statements = picks.map((at) => {
    const { estimator, differs } = textbookFor(part, at ?? 0);
    if (!estimator) throw new NoTextbook();
    if (differs) differences.add(differs);
    const [inputs, outputs] =
      at === undefined ? [part.inputs, part.outputs] : [[part.inputs[at]], [part.outputs[at]]];
    return training
      ? py`
        fitted = ${estimator}.fit(${training}[${inputs}])
        df[${outputs}] = fitted.transform(df[${inputs}])`
      : py`df[${outputs}] = ${estimator}.fit_transform(df[${inputs}])`;
  });
  return lines(...statements);
}

/** A part as statements on `df`. It stands in front of a stage that changes the rows, so it is no step. */
export function statementsOf(
  part: Part,
  run: StageRun,
  training: PythonCode | undefined,
  differences: Set<string>,
): PythonCode {
  if (part.kind !== "transformer") return functionCode(part, differences);
  if (part.target !== undefined || ![...run.read, ...run.added].every(isPlain)) throw new NoTextbook();
  return transformerCode(part, training, differences);
}
