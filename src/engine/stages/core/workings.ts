import type { Column } from "../../table/column";
import { getColumn } from "../../table/table";
import type { Explanation, StageRun, ValueAddress } from "./stage";

type Explain = (row: number) => Explanation;

const explainers = new WeakMap<object, Explain>();

/** Relabelling copies a column, but never its cells. */
function cellsOf(column: Column): object {
  return "codes" in column ? column.codes : column.type === "vector" ? column.storage : column.values;
}

/** For a column whose values come from other rows, so that explaining one need not group or sort again. */
export function withWorking<C extends Column>(column: C, explain: Explain): C {
  explainers.set(cellsOf(column), explain);
  return column;
}

/** The `explain` of a stage that makes its columns with `withWorking`. */
export function explainFromWorking(
  { output }: StageRun<unknown, unknown>,
  { column, row }: ValueAddress,
): Explanation | undefined {
  return explainers.get(cellsOf(getColumn(output, column)))?.(row);
}
