import type { StageRun } from "../stages/core/stage";

/** By column name, the last of the runs that added a column of that name. */
export function makersOf(runs: ReadonlyMap<string, StageRun>): Map<string, StageRun> {
  return new Map([...runs.values()].flatMap((run) => run.added.map(({ name }) => [name, run])));
}
