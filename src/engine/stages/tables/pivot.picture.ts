import { isMissing } from "../../table/column";
import { groupRows } from "../../table/grouping";
import { allRows } from "../../table/rows";
import { getColumn, type Table } from "../../table/table";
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
  const values = getColumn(input, valueCol);
  const membersOf = (group: number): Uint32Array => rows.subarray(starts[group], starts[group + 1]);
  const hasValue = (row: number): boolean => places[row] >= 0 && !isMissing(values, row);
  // Most cells of a wide table can be empty, so the groups and columns that are shown are ones with values.
  const filled: number[] = [];
  for (let group = 0; group < output.rowCount && filled.length < SHOWN_GROUPS; group++)
    if (membersOf(group).some(hasValue)) filled.push(group);
  const groups = filled.length > 0 ? filled : [...allRows(Math.min(SHOWN_GROUPS, output.rowCount))];
  const filledPlaces = filled.map((group) => [
    ...new Set(
      membersOf(group)
        .filter(hasValue)
        .map((row) => places[row])
        .sort(),
    ),
  ]);
  const shownPlaces = [
    ...new Set([...filledPlaces.map(([first]) => first), ...filledPlaces.flat(), ...names.keys()]),
  ]
    .slice(0, SHOWN_COLUMNS)
    .sort((a, b) => a - b);
  const shown = shownPlaces.map((place) => prefix + names[place]);
  const rowsOfCells = groups.flatMap((group) =>
    shownPlaces.map((place) => membersOf(group).filter((row) => places[row] === place)),
  );
  // Every cell that is shown gets one of its rows, and more while there is room.
  const each = Math.floor(MOST_SOURCE_ROWS / (rowsOfCells.filter(({ length }) => length > 0).length || 1));
  const sourceRows = rowsOfCells.flatMap((members) => [...members.subarray(0, each)]);
  const keys = groupCols.slice(0, 2);
  return {
    kind: "excerpts",
    before: excerptOf(input, [...new Set([...keys, nameCol, valueCol])], sourceRows, (name, row) =>
      keys.includes(name) || row === undefined ? undefined : shownPlaces.indexOf(places[row]),
    ),
    after: excerptOf(output, [...keys, ...shown], groups, (name) =>
      keys.includes(name) ? undefined : shown.indexOf(name),
    ),
  };
}
