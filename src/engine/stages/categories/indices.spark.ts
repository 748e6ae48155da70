import { featureInputs, type InputColumns } from "../../export/spark/curves";
import { onCopies } from "../../export/spark/input-copies";
import type { Lowering } from "../../export/spark/lowering";

/** For stages that know only null as missing. They take NaN for category 0, or for an unseen one. */
export function withNaNAsNull(cell: Lowering<InputColumns>, add: (inputs?: InputColumns) => void): void {
  if (featureInputs(cell).some((name) => cell.isLooseNumber(name)))
    onCopies(cell, (name) => cell.value(name), add);
  else add();
}
