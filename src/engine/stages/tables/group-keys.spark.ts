import type { Lowering } from "../../export/spark/lowering";
import { select, THIS } from "../../export/spark/sql";

/** One row for each group, in the notebook's order. `summaries` fill the last columns of the stage's output. */
export function addGrouped(
  cell: Lowering,
  groupCols: readonly string[],
  summaries: readonly string[],
  from = THIS,
): void {
  const { names } = cell;
  cell.replaceTable();
  const input = cell.plan.run?.input;
  const marks = (input?.columns ?? [])
    .filter((column) => "marksSplit" in column)
    .map(({ name }) => name)
    .filter((name) => !cell.program.absent.has(name));
  if (cell.isCode && input?.isTest && marks.length === 0)
    cell.notice(
      "warning",
      "The column that marks the test rows is gone, so they are grouped with the training rows.",
    );
  const keys = [...new Set([...groupCols, ...marks])];
  const { fields } = cell.plan.output;
  const named = summaries.map(
    (value, at) => `${value} AS ${names.sql(fields.at(at - summaries.length)!.name)}`,
  );
  const keyed = keys.map((name) =>
    cell.value(name) === names.sql(name) ? cell.value(name) : `${cell.value(name)} AS ${names.sql(name)}`,
  );
  const order = [
    ...marks.map((mark) => `${names.sql(mark)} DESC`),
    ...groupCols.map((name) => names.sql(name)),
  ];
  const grouping = `\nGROUP BY ${keys.map((name) => cell.value(name)).join(", ")}\nORDER BY ${order.join(", ")}`;
  // With no key, SQL would make one group even of no rows.
  cell.addSql(select([...keyed, ...named], from) + (keys.length > 0 ? grouping : "\nHAVING count(*) > 0"));
}
