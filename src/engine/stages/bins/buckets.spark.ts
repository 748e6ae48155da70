import { featureInputs, type InputColumns } from "../../export/spark/curves";
import { onCopies } from "../../export/spark/input-copies";
import type { Lowering } from "../../export/spark/lowering";
import { sqlDouble } from "../../export/spark/sql";

/** Spark gives the extra bucket to NaN alone, and passes null through. */
export function withMissingAsNaN(
  cell: Lowering<InputColumns & { handleInvalid: string }>,
  add: (inputs?: InputColumns) => void,
): void {
  const isComplete = featureInputs(cell).every((name) => cell.isComplete(name));
  if (cell.params.handleInvalid !== "keep" || isComplete) return add();
  onCopies(cell, (name) => `coalesce(${cell.names.sql(name)}, ${sqlDouble(NaN)})`, add);
}
