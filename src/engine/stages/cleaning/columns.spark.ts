import type { Lowering } from "../../export/spark/lowering";
import { plainNames } from "../core/columns.spark";

/** The columns that decide about a row. None chosen means all. */
export function comparedColumns(cell: Lowering, chosen: string[] = []): string[] {
  if (chosen.length > 0) return chosen;
  return cell.run.input.columns.filter((column) => !("marksSplit" in column)).map(({ name }) => name);
}

/** The columns to compare in Python, or nothing for all of them. Temporary columns must not count among those. */
export function comparedInCode(cell: Lowering, chosen: string[]): string[] | undefined {
  if (chosen.length > 0 || cell.plan.run?.input.isTest)
    return plainNames(cell, comparedColumns(cell, chosen));
  cell.dropTemporariesNow();
  return undefined;
}
