import type { StageRun } from "../stages/core/stage";
import { columnsWithRole } from "../table/roles";

/** What Spark's models call the target unless told otherwise. */
const USUAL_LABEL = "label";

/** The columns that new rows may lack: the target, what it is made from, and what is made from it alone. */
export function targetNames(runs: readonly StageRun[]): Set<string> {
  const names = new Set<string>();
  for (const { params, input, added } of runs.toReversed()) {
    for (const { name } of columnsWithRole(input, "target")) names.add(name);
    if (typeof params.labelCol === "string") names.add(params.labelCol);
    for (const { name, sources } of added)
      if (sources?.length === 1 && (names.has(name) || name === USUAL_LABEL)) names.add(sources[0]);
  }
  for (const { name, sources } of runs.flatMap(({ added }) => added))
    if (sources?.length && sources.every((source) => names.has(source))) names.add(name);
  return names;
}
