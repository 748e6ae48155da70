import type { ValidationCell } from "../notebook/schema";
import { parentsIn } from "../pipeline/makers";
import { UserError } from "../problems";
import type { StageRun } from "../stages/core/stage";
import { groupColsOf } from "../stages/core/within-groups";
import { type Column, type ColumnOf, isMissing, type NumberColumn } from "../table/column";
import { areWhole, distinctCount } from "../table/distinct";
import { isCategorical } from "../table/kinds";
import { roleOf } from "../table/roles";
import { findColumn, type Table } from "../table/table";
import { countOf, quoted } from "../wording";
import { allTexts } from "../table/text-list";

export type TargetColumn = ColumnOf<"number" | "text" | "boolean">;

export const MOST_CLASSES = 50;

export function canBeTarget(column: Column): column is TargetColumn {
  return column.type === "number" || column.type === "text" || column.type === "boolean";
}

export function hasValue(column: TargetColumn, row: number): boolean {
  return column.type === "number" ? Number.isFinite(column.values[row]) : !isMissing(column, row);
}

export function holdsClasses(column: TargetColumn, chosen: ValidationCell["predicts"]): boolean {
  if (column.type !== "number") return true;
  if (chosen) return chosen === "classes";
  const count = distinctCount(column.values);
  const isNamedAsClass = /label|class|digit|target/i.test(column.name) && areWhole(column.values);
  return count <= MOST_CLASSES && (count <= 2 || isCategorical(column) || (isNamedAsClass && count <= 10));
}

/** Each row's class, counted from 0 in ascending order, which is how scikit-learn settles tied votes. */
export function classesOf(column: TargetColumn): { labels: Float64Array; classCount: number } {
  const cells: (string | number)[] =
    column.type === "text"
      ? Array.from(column.codes, (code) => allTexts(column.dictionary)[code])
      : [...column.values];
  const classes = [...new Set(cells)].sort((a, b) => (a < b ? -1 : 1));
  if (classes.length > MOST_CLASSES)
    throw new UserError(
      `The target ${quoted(column.name)} has ${countOf(classes.length, "different value")}, and at most ${MOST_CLASSES} classes can be predicted. Choose another target, or read it as numbers.`,
    );
  const places = new Map(classes.map((cell, at) => [cell, at]));
  return { labels: Float64Array.from(cells, (cell) => places.get(cell)!), classCount: classes.length };
}

/** The version of a number target that a model is fitted to. */
export interface FittedTarget {
  /** Absent if no stage has changed it. */
  version?: { column: NumberColumn; table: Table };
  /** Takes a prediction back to the original units. */
  restore(value: number): number;
  /** The stages that `restore` undoes. */
  undone: string[];
  /** A stage whose version of the target has no way back. */
  lost?: string;
}

/** Follows the target through the stages that clean it or that can be undone. */
export function followTarget(name: string, runs: readonly StageRun[]): FittedTarget {
  let target: FittedTarget = { restore: (value) => value, undone: [] };
  for (const run of runs) {
    const { stage, params, added, input, output } = run;
    if (!findColumn(input, name)) continue;
    const column = added.find((one) => {
      const parents = parentsIn(run, one.name);
      const isVersion = stage.nameBefore || roleOf(output, one) === "target";
      return isVersion && parents.length === 1 && parents[0] === name;
    });
    if (column?.type !== "number") continue;
    const keepsUnits = stage.nameBefore || (stage.group === "Clean" && !column.madeFrom);
    const inverse =
      groupColsOf(params).length === 0
        ? stage.inverse?.(run, Math.max(0, [params.inputCols ?? []].flat().indexOf(name)))
        : undefined;
    if (!inverse && !keepsUnits) {
      target = { ...target, lost: stage.id };
      if (column.name === name) break;
      continue;
    }
    const { restore, undone } = target;
    name = column.name;
    target = {
      ...target,
      version: { column, table: output },
      ...(inverse && { restore: (value) => restore(inverse.restore(value)), undone: [...undone, stage.id] }),
    };
  }
  return target;
}
