import { LINE_WIDTH, PythonCode, pythonCall, type PythonValue } from "../python/literals";
import { call, py } from "../python/template";
import type { TransformerPart } from "./parts";

/** The width of a line in the list of steps. */
const ROOM = LINE_WIDTH - 8;

/** The ending that makes each input's name its output's, if there is one. */
function commonSuffix({ inputs, outputs, reads }: TransformerPart): string | undefined {
  const suffix = outputs[0].slice(inputs[0].length);
  const fits = inputs.length === outputs.length && inputs.every((name, at) => name + suffix === outputs[at]);
  return fits && reads !== "series" && (inputs.length > 1 || suffix === "") ? suffix : undefined;
}

/** A call that has one line if that fits in `room`, and otherwise a line for each argument. */
function stepCall(
  callee: string,
  positional: readonly PythonValue[],
  keywords: Record<string, PythonValue | undefined>,
  room: number,
): PythonCode {
  const flat = pythonCall(callee, positional, keywords, Infinity);
  if (flat.length <= room && !flat.includes("\n")) return new PythonCode(flat);
  const spread = pythonCall(callee, positional, keywords, ROOM);
  if (spread.includes("\n")) return new PythonCode(spread);
  return new PythonCode(`${callee}(\n    ${spread.slice(callee.length + 1, -1)}\n)`);
}

/** The `AddColumns` that runs a transformer, as the second item of a step with this name. */
export function transformerStep(part: TransformerPart, name: string): PythonCode {
  const { estimator, slots, inputs, outputs, target, rememberedAs } = part;
  const transformer = slots && estimator ? call("make_pipeline", [slots, estimator]) : (slots ?? estimator!);
  const suffix = commonSuffix(part);
  const step = stepCall(
    part.stepClass,
    [transformer, part.reads === "series" ? inputs[0] : inputs],
    { names: suffix === undefined ? outputs : undefined, suffix: suffix || undefined, target },
    ROOM - name.length - 7 - (rememberedAs ? rememberedAs.length + 16 : 0),
  );
  return rememberedAs ? py`Remembered(${step}, ${rememberedAs})` : step;
}

/** Parts that read only targets or only other columns, so that a table may lack the target. */
export function splitAtTargets(part: TransformerPart, targets: ReadonlySet<string>): TransformerPart[] {
  if (!part.perColumn || part.rememberedAs || part.inputs.length !== part.outputs.length) return [part];
  const pieces: TransformerPart[] = [];
  for (const [at, input] of part.inputs.entries()) {
    const last = pieces.at(-1);
    if (!last || targets.has(last.inputs[0]) !== targets.has(input))
      pieces.push({ ...part, inputs: [], outputs: [], comment: last ? undefined : part.comment });
    pieces.at(-1)!.inputs.push(input);
    pieces.at(-1)!.outputs.push(part.outputs[at]);
  }
  return pieces;
}
