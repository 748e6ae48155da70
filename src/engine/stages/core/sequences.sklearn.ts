import type { PythonCode } from "../../export/python/literals";
import { call, lines, py } from "../../export/python/template";
import type { FunctionPart } from "../../export/sklearn/parts";
import type { Step } from "../../export/sklearn/step";
import type { ColumnPair } from "./column-forms";
import type { SequenceParams } from "./sequence-params";

/** `method` is called on each input, as in `shift(1)`. pandas has it both for a column and for its groups. */
export function lookingBack(
  step: Step<SequenceParams, unknown>,
  pairs: readonly ColumnPair[],
  method: PythonCode,
): FunctionPart {
  const { input: table, params, stage } = step.run;
  const split = table.isTest && table.columns.find((column) => "marksSplit" in column)?.name;
  const settings = {
    order: params.orderCol,
    groups: params.groupCols.length > 0 ? params.groupCols : undefined,
    split,
  };
  const isPlain = Object.values(settings).every((value) => value === undefined);
  const valuesOf = (input: string): PythonCode =>
    isPlain
      ? py`df[${input}].${method}`
      : call("look_back", [py`df`, input, py`lambda x: x.${method}`], settings);
  const code = lines(
    table.isTest &&
      split === undefined &&
      step.state.caveats.warn(
        `The column that marks the test rows is gone, so ${stage.id} treats them as training rows.`,
      ),
    ...pairs.map(({ input, output }) => py`df[${output}] = ${valuesOf(input)}`),
  );
  return step.function(code, { readsOtherRows: true });
}
