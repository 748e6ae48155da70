import { varies } from "../../stages/core/suggestions";
import type { NumberColumn } from "../../table/column";
import { kindOf } from "../../table/kinds";
import { latestVersions } from "../../table/lineage";
import { numberAt } from "../../table/linear";
import { correlation } from "../../table/moments";
import { roleOf, targetOf } from "../../table/roles";
import { columnsOfType, type Table } from "../../table/table";
import type { Task } from "../../task";
import { countOf, formatNumber } from "../../wording";
import { targetAssociations } from "./columns";

export interface Correlations {
  names: string[];
  /** Row after row; NaN where a pair has too few values in common. */
  values: Float64Array;
  notes: string[];
}

const MOST_COLUMNS = 40;
const MOST_ROWS = 100_000;

function usualColumns(table: Table): NumberColumn[] {
  const numbers = columnsOfType(table, "number").filter(
    (column) => ["feature", "target"].includes(roleOf(table, column)) && kindOf(column) !== "code",
  );
  return latestVersions(numbers);
}

/** Pearson's r for each pair of the `selected` number columns or, with fewer than two, of the features and the target. */
export async function correlationsOf(
  table: Table,
  selected: readonly string[],
  task: Task,
): Promise<Correlations> {
  const chosen = columnsOfType(table, "number").filter(({ name }) => selected.includes(name));
  const all = (chosen.length > 1 ? chosen : usualColumns(table)).filter(varies);
  const notes = [
    chosen.length > 1 ? "These are the selected columns." : "Ids, times, codes and text are left out.",
  ];
  let columns = all;
  if (all.length > MOST_COLUMNS) {
    const toTarget = targetAssociations(table);
    const strength = (column: NumberColumn): number =>
      roleOf(table, column) === "target" ? 2 : Math.abs(toTarget(column)?.value ?? 0);
    const kept = new Set(all.toSorted((a, b) => strength(b) - strength(a)).slice(0, MOST_COLUMNS));
    columns = all.filter((column) => kept.has(column));
    const which = targetOf(table) ? `${MOST_COLUMNS} most related to the target` : `first ${MOST_COLUMNS}`;
    notes.push(`Of ${countOf(all.length, "column")}, the ${which} are shown. Select others under Columns.`);
  }

  const count = Math.min(table.rowCount, MOST_ROWS);
  if (count < table.rowCount) notes.push(`Measured on ${formatNumber(count)} evenly spaced rows.`);
  const samples = columns.map((column) =>
    new Float64Array(count).map((_, at) => numberAt(column, Math.floor((at * table.rowCount) / count))),
  );
  const size = columns.length;
  const values = new Float64Array(size * size).fill(1);
  for (let a = 1; a < size; a++) {
    await task.checkpoint((a / size) ** 2);
    for (let b = 0; b < a; b++)
      values[a * size + b] = values[b * size + a] = correlation(samples[a], samples[b]);
  }
  return { names: columns.map(({ name }) => name), values, notes };
}
