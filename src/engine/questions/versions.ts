import { parentsIn } from "../pipeline/makers";
import type { StageRun } from "../stages/core/stage";
import type { Column } from "../table/column";
import { findColumn, type Table } from "../table/table";
import { slotName } from "../table/vector";

/** A column, or one slot of a vector. */
export interface Version {
  name: string;
  slot?: number;
  /** A slot that only repeats an earlier version, as VectorAssembler's do. */
  isCopy?: boolean;
}

/** Their results are new features to the rest of the app, but a student may well scale a column with one. */
const FORMULA_STAGES = ["Formula", "SQLTransformer"];
const MOST_SLOTS_SEARCHED = 10_000;

function slotLabel(table: Table, { name, slot }: Version): string {
  const column = findColumn(table, name);
  return column?.type === "vector" && slot !== undefined ? slotName(column, slot) : name;
}

function versionIn(run: StageRun, column: Column, known: readonly Version[]): Version | undefined {
  const { name } = column;
  const parents = parentsIn(run, name);
  const from = known.filter((version) => parents.includes(version.name));
  if (from.length === 0) return undefined;
  if (run.stage.nameBefore) return { ...from[0], name };
  const isOfVector = from.some(
    (one) => one.slot === undefined && findColumn(run.input, one.name)?.type === "vector",
  );
  if (column.type === "vector" && !isOfVector) {
    const labels = from.map((version) => slotLabel(run.input, version));
    for (let slot = Math.min(column.size, MOST_SLOTS_SEARCHED) - 1; slot >= 0; slot--)
      if (labels.includes(slotName(column, slot)))
        return { name, slot, isCopy: run.stage.id === "VectorAssembler" };
    return undefined;
  }
  const isReplacement = run.stage.replaces?.(run.params).includes(name);
  const isFormula = FORMULA_STAGES.includes(run.stage.id) && column.type === "number";
  if (column.madeFrom && !isReplacement && !isFormula) return undefined;
  const isOfItAlone = parents.every((parent) =>
    from.some((one) => one.name === parent && one.slot === undefined),
  );
  return isOfItAlone ? { name } : undefined;
}

/** The named column and all that the runs made from it alone, oldest first. Some may since have been dropped. */
export function versionsOf(runs: readonly StageRun[], name: string): Version[] {
  let versions: Version[] = [{ name }];
  for (const run of runs) {
    const made = run.added.flatMap((column) => versionIn(run, column, versions) ?? []);
    // A new name is not a new version, so a renamed column keeps its place in the order.
    versions = run.stage.nameBefore
      ? versions.map((old) => made.find((one) => parentsIn(run, one.name)[0] === old.name) ?? old)
      : [...versions.filter((old) => !made.some((one) => one.name === old.name)), ...made];
  }
  return versions;
}

/** The last version that `table`, the result of the runs, still holds. */
export function newestVersionIn(table: Table, runs: readonly StageRun[], name: string): Version | undefined {
  const held = versionsOf(runs, name).filter((version) => findColumn(table, version.name));
  return held.findLast((version) => !version.isCopy) ?? held.at(-1);
}
