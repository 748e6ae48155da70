import type { StageRun } from "../stages/core/stage";

/** By column name, the last of the runs that added or replaced a column of that name. */
export function makersOf(runs: ReadonlyMap<string, StageRun>): Map<string, StageRun> {
  return new Map([...runs.values()].flatMap((run) => run.added.map(({ name }) => [name, run])));
}

/** The columns of a run's input that one column of its output comes from. */
export function parentsIn({ stage, params, added }: StageRun, name: string): readonly string[] {
  if (stage.nameBefore) return [stage.nameBefore(params, name)];
  const column = added.find((other) => other.name === name);
  return !column || stage.replaces?.(params).includes(name)
    ? [name]
    : (column.madeFrom ?? column.sources ?? []);
}

export interface Lineage {
  /** Columns of the loaded table. */
  raw: string[];
  /** The runs that made, replaced or renamed the column or anything that it comes from, in order. */
  steps: StageRun[];
}

/** Traces a column, named as it is after the last of `runs`, back through every replacement and new name. */
export function lineageOf(runs: readonly StageRun[], name: string): Lineage {
  let names = [name];
  const steps: StageRun[] = [];
  for (const run of runs.toReversed()) {
    if (run.added.some((column) => names.includes(column.name))) steps.unshift(run);
    names = [...new Set(names.flatMap((one) => parentsIn(run, one)))];
  }
  return { raw: names, steps };
}
