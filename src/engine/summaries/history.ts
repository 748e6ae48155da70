import { parentsIn } from "../pipeline/makers";
import type { StageRun } from "../stages/core/stage";
import type { Column } from "../table/column";
import { findColumn, type Table } from "../table/table";
import { slotValues } from "../table/vector";
import { countOf } from "../wording";
import { type ColumnHeading, columnHeading } from "./headings";

export interface HistoryStep {
  /** Absent for the column as it was loaded. */
  cellId?: string;
  stage?: string;
  name: string;
  /** What it was made from, where that is not the step before. */
  from?: string;
  heading: ColumnHeading;
}

const MOST_SLOTS_SEARCHED = 5000;

/** Inside a vector, the slot that carries one of `names` is shown in place of the whole. */
function headingIn(table: Table, column: Column, names: readonly string[]): ColumnHeading {
  if (column.type !== "vector" || column.size > MOST_SLOTS_SEARCHED) return columnHeading(table, column);
  const slots = Array.from({ length: column.size }, (_, slot) => column.nameOfSlot?.(slot));
  const slot = slots.findLastIndex((name) => name !== undefined && names.includes(name));
  if (slot < 0) return columnHeading(table, column);
  return columnHeading(table, {
    type: "number",
    name: slots[slot]!,
    values: slotValues(column, slot, table.rowCount),
  });
}

/** The line of columns that led to the named one, while each was made from one other, and the first one's name. */
function ancestorsOf(runs: readonly StageRun[], name: string): { first?: string; made: Set<Column> } {
  const made = new Set<Column>();
  let first = name;
  for (const run of runs.toReversed()) {
    const column = run.added.find((added) => added.name === first);
    if (column) made.add(column);
    const parents = parentsIn(run, first);
    if (parents.length !== 1) return { made };
    [first] = parents;
  }
  return { first, made };
}

/** The named column's origin, then each stage that changed it, its rows or what was made from it. */
export function historyOf(loaded: Table, runs: readonly StageRun[], name: string): HistoryStep[] {
  const { first, made: ancestors } = ancestorsOf(runs, name);
  const origin = first === undefined ? undefined : findColumn(loaded, first);
  const steps: HistoryStep[] = origin ? [{ name: origin.name, heading: columnHeading(loaded, origin) }] : [];
  const descendants = new Set([name]);

  for (const run of runs) {
    const { cellId, stage, input, output, added } = run;
    const seen = steps.map((step) => step.name);
    const made = added.filter(
      (column) =>
        ancestors.has(column) ||
        parentsIn(run, column.name).some((source) => descendants.has(source) && seen.includes(source)),
    );
    // VectorToColumns makes a column of every slot, of which one is this column's.
    const own = made.filter((column) => seen.some((earlier) => column.name.endsWith(earlier)));
    const shown = made.length > 1 && own.length > 0 ? own : made;
    const last = steps.at(-1)?.name;
    const cut =
      made.length === 0 &&
      output.rowCount !== input.rowCount &&
      last !== undefined &&
      findColumn(output, last);
    for (const column of cut ? [cut] : shown.slice(0, 6)) {
      if (!cut && !ancestors.has(column)) descendants.add(column.name);
      const sources = parentsIn(run, column.name);
      const from =
        cut || sources.includes(last!)
          ? undefined
          : (sources.find((source) => seen.includes(source)) ?? countOf(sources.length, "column"));
      steps.push({
        cellId,
        stage: stage.id,
        name: column.name,
        from,
        heading: headingIn(output, column, seen),
      });
    }
  }
  return steps;
}
