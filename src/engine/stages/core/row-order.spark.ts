import type { Lowering } from "../../export/spark/lowering";
import { select } from "../../export/spark/sql";
import type { SequenceParams } from "./sequence-params";

/** The table with each row's position in the column `place`, since Spark's rows have no order of their own. */
export function placedRows(place: string): string {
  return `(${select(["*", `monotonically_increasing_id() AS ${place}`])})`;
}

/** A statement that gives the stage's output, where `from` has that and the `temporary` columns. */
export function selectWithout(cell: Lowering, from: string, temporary: readonly string[]): string {
  if (!cell.isCode)
    return select(
      cell.columnNames("output").map((name) => cell.names.sql(name)),
      from,
    );
  cell.dropTemporary(temporary);
  return select(["*"], from);
}

/** The column that tells training rows from test rows, in SQL. A model's rows are all of one kind. */
export function splitMark(cell: Lowering): string | undefined {
  const input = cell.plan.run?.input;
  if (!cell.isCode || !input?.isTest) return undefined;
  const mark = input.columns.find((column) => "marksSplit" in column);
  if (!mark)
    cell.notice(
      "warning",
      "The column that marks the test rows is gone, so they are treated as training rows.",
    );
  return mark && cell.names.sql(mark.name);
}

export function partitionBy(keys: readonly string[]): string {
  return keys.length > 0 ? `PARTITION BY ${keys.join(", ")} ` : "";
}

/** `look` gives an expression over a window's partition and order, to which it may add a frame. */
export function addLookingBack(
  cell: Lowering,
  { orderCol, groupCols }: SequenceParams,
  looks: readonly { output: string; look(window: string): string }[],
): void {
  const [place, mark] = [cell.temporary("_place"), splitMark(cell)];
  const order = orderCol === undefined ? place : `${cell.value(orderCol)} NULLS LAST, ${place}`;
  const groups = groupCols.map((name) => cell.value(name));
  const windowOf = (keys: string[]): string => `${partitionBy(keys)}ORDER BY ${order}`;
  const added = looks.map(({ output, look }) => {
    const overAll = look(windowOf(groups));
    const value = mark
      ? `IF(${mark} = 'train',\n    ${look(windowOf([...groups, mark]))},\n    ${overAll})`
      : overAll;
    return `${value} AS ${cell.names.sql(output)}`;
  });
  if (groups.length === 0)
    cell.notice("info", "Without groups, Spark moves all the rows to one machine to put them in order.");
  const looked = select(["*", ...added], placedRows(place));
  if (cell.isCode) cell.dropTemporary([place]);
  cell.addSql(`${cell.isCode ? looked : selectWithout(cell, `(${looked})`, [place])}\nORDER BY ${place}`);
}
