import { sparkForm } from "../../export/spark/form";
import { select, THIS } from "../../export/spark/sql";
import { sqlNames } from "./columns.spark";
import { groupBy } from "./group-by";
import { SUMMARIES, type Summary } from "./group-summaries";

const AGGREGATES: Record<Summary, string> = {
  mean: "avg",
  deviation: "stddev",
  variance: "variance",
  median: "median",
  min: "min",
  max: "max",
};

export const groupByInSpark = sparkForm(groupBy, (cell) => {
  const { params } = cell;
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
  const keys = [...new Set([...params.groupCols, ...marks])];
  const summaries = (Object.keys(SUMMARIES) as Summary[]).filter((summary) => params[summary]);
  const values = [
    ...(params.count ? ["double(count(*))"] : []),
    ...params.inputCols.flatMap((name) =>
      summaries.map((summary) => `${AGGREGATES[summary]}(${cell.value(name)})`),
    ),
  ];
  const { fields } = cell.plan.output;
  const named = values.map(
    (value, at) => `${value} AS ${cell.names.sql(fields.at(at - values.length)!.name)}`,
  );
  const keyed = keys.map((name) =>
    cell.value(name) === cell.names.sql(name)
      ? cell.value(name)
      : `${cell.value(name)} AS ${cell.names.sql(name)}`,
  );
  const order = [...sqlNames(cell, marks).map((mark) => `${mark} DESC`), ...sqlNames(cell, params.groupCols)];
  const grouping = `\nGROUP BY ${keys.map((name) => cell.value(name)).join(", ")}\nORDER BY ${order.join(", ")}`;
  cell.addSql(select([...keyed, ...named], THIS) + (keys.length > 0 ? grouping : ""));
});
