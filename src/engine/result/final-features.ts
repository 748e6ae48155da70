import { lineageOf, parentsIn } from "../pipeline/makers";
import type { StageRun } from "../stages/core/stage";
import { assemblableFeatures } from "../stages/core/suggestions";
import type { ColumnOf } from "../table/column";
import { roleOf } from "../table/roles";
import { findColumn, getColumn } from "../table/table";
import type { FittedPipeline } from "../pipeline/pipeline";

export type Feature = ColumnOf<"number" | "boolean" | "vector">;

function assembles({ stage, added }: StageRun): boolean {
  return ["VectorAssembler", "RFormula"].includes(stage.id) && added.length > 0;
}

/** The names of what the last assembled vector has become: itself, or the newest columns made from it alone. */
function assembledNames({ runs }: FittedPipeline): string[] {
  const start = runs.findLastIndex(assembles);
  if (start < 0) return [];
  let newest = [runs[start].added[0].name];
  const family = new Set(newest);
  for (const run of runs.slice(start + 1)) {
    const made = run.added.filter((column) => {
      const parents = parentsIn(run, column.name);
      const isVersion = parents.length > 0 && parents.every((name) => family.has(name)) && !column.madeFrom;
      return isVersion && run.stage.group !== "Find similar rows";
    });
    const kept = made.filter(
      (column) => roleOf(run.output, column) === "feature" && column.type !== "tokens",
    );
    if (kept.length > 0) newest = kept.map(({ name }) => name);
    for (const name of newest) family.add(name);
  }
  return newest;
}

/** What a model would be given: the assembled vector, or with none the last version of each feature in numbers. */
export function finalFeatures(outcome: FittedPipeline): Feature[] {
  const { output } = outcome;
  const assembled = assembledNames(outcome).filter((name) => findColumn(output, name));
  if (assembled.length === 0) return assemblableFeatures(output);
  return assembled.map((name) => getColumn(output, name, "number", "boolean", "vector"));
}

/** A column as it was after some of the runs. */
export interface Part {
  column: Feature;
  runs: readonly StageRun[];
}

/** The columns inside a vector that has only been assembled, or else the column itself. */
export function partsOf({ column, runs }: Part): Part[] {
  const maker = lineageOf(runs, column.name).steps.at(-1);
  if (maker?.stage.id !== "VectorAssembler") return [{ column, runs }];
  const earlier = runs.slice(0, runs.indexOf(maker));
  return (maker.params.inputCols as string[]).flatMap((name) =>
    partsOf({ column: getColumn(maker.input, name, "number", "boolean", "vector"), runs: earlier }),
  );
}

export function widthOf(column: Feature): number {
  return column.type === "vector" ? column.size : 1;
}
