import { groupRows } from "../../table/grouping";
import { allRows } from "../../table/rows";
import type { Table } from "../../table/table";
import type { Task } from "../../task";
import { excerptOf, type ExcerptsPicture } from "./excerpts.picture";
import { keyColumns } from "./group-keys";
import { type Pivoting, placesOfNames } from "./pivoting";

const [SHOWN_COLUMNS, SHOWN_GROUPS, MOST_SOURCE_ROWS] = [3, 3, 9];

export async function pivotPicture(
  input: Table,
  output: Table,
  { groupCols, nameCol, valueCol, prefix }: Pivoting,
  names: readonly string[],
  task: Task,
): Promise<ExcerptsPicture> {
  const { rows, starts } = await groupRows(input, keyColumns(input, groupCols), task);
  const places = placesOfNames(input, nameCol, names);
  const groups = allRows(Math.min(SHOWN_GROUPS, output.rowCount));
  const shown = names.slice(0, SHOWN_COLUMNS).map((name) => prefix + name);
  const rowsOfCells = [...groups].flatMap((group) =>
    shown.map((_, place) =>
      rows.subarray(starts[group], starts[group + 1]).filter((row) => places[row] === place),
    ),
  );
  // Every cell that is shown gets one of its rows, and more while there is room.
  const each = Math.floor(MOST_SOURCE_ROWS / (rowsOfCells.filter(({ length }) => length > 0).length || 1));
  const sourceRows = rowsOfCells.flatMap((members) => [...members.subarray(0, each)]);
  const keys = groupCols.slice(0, 2);
  return {
    kind: "excerpts",
    before: excerptOf(input, [...new Set([...keys, nameCol, valueCol])], sourceRows, (name, row) =>
      keys.includes(name) || row === undefined ? undefined : places[row],
    ),
    after: excerptOf(output, [...keys, ...shown], groups, (name) =>
      keys.includes(name) ? undefined : shown.indexOf(name),
    ),
  };
}
