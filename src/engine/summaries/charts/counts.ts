import type { Table } from "../../table/table";
import { countOf, listOf } from "../../wording";
import { groupsOf, MOST_SPLIT_GROUPS, type PlainColumn } from "../groups";
import type { SelectedRows } from "../selection";
import type { Drawing, ValueCount } from "./digest";

const MOST_COLUMNS = 12;

/** How many rows have each of the most common values of some columns. */
export function drawCounts(table: Table, columns: readonly PlainColumn[], selected?: SelectedRows): Drawing {
  const notes: string[] = [];
  const counts = columns.slice(0, MOST_COLUMNS).flatMap((column) => {
    const { groupOfRow, labels, sizes, total } = groupsOf(column, MOST_SPLIT_GROUPS);
    const among = (mask: Uint8Array | undefined): number[] => {
      const found = labels.map(() => 0);
      if (mask)
        for (let row = 0; row < mask.length; row++)
          if (groupOfRow[row] >= 0) found[groupOfRow[row]] += mask[row];
      return found;
    };
    const [tests, chosen] = [among(table.isTest), among(selected?.mask)];
    if (total > labels.length)
      notes.push(`The ${labels.length} most common of ${countOf(total, "value")} of ${column.name}.`);
    return labels
      .map((label, at): ValueCount => ({
        column: column.name,
        label,
        count: sizes[at],
        testCount: tests[at],
        selected: chosen[at],
      }))
      .sort((a, b) => b.count - a.count);
  });
  const undrawn = columns.slice(MOST_COLUMNS).map(({ name }) => name);
  if (undrawn.length > 0) notes.push(`Not drawn: ${listOf(undrawn)}.`);
  return {
    marks: { type: "counts", counts, total: table.rowCount },
    domain: [0, Math.max(1, ...counts.map(({ count }) => count))],
    notes,
  };
}
