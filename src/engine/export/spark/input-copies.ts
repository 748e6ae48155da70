import { featureInputs, type InputColumns } from "./curves";
import type { Lowering } from "./lowering";

/** Runs `add` on temporary copies of the inputs, which `prepare` makes in SQL from each input's name. */
export function onCopies(
  cell: Lowering<InputColumns>,
  prepare: (name: string) => string,
  add: (inputs: InputColumns) => void,
): void {
  const inputs = featureInputs(cell);
  const copies = inputs.map((_, at) => cell.temporary(`_input_${at + 1}`));
  cell.addColumns(copies, inputs.map(prepare), "prepare");
  add(cell.params.inputCols ? { inputCols: copies } : { inputCol: copies[0] });
  cell.dropTemporary(copies);
}
