import type { Lowering } from "../../export/spark/lowering";
import { indicatorName } from "./indicators";

/** `valueOf` gives a column in SQL, with null for all that counts as missing. */
export function addIndicators(
  cell: Lowering,
  inputs: readonly string[],
  valueOf = (name: string): string => cell.value(name),
): void {
  const flags = inputs.map((name) => `double(${valueOf(name)} IS NULL)`);
  if (inputs.length > 0) cell.addColumns(inputs.map(indicatorName), flags, "missing_flags");
}
