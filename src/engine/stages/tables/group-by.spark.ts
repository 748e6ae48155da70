import { sparkForm } from "../../export/spark/form";
import { groupBy } from "./group-by";
import { addGrouped } from "./group-keys.spark";
import { SUMMARIES, type Summary } from "./group-summaries";

const AGGREGATES: Record<Summary, string> = {
  sum: "sum",
  mean: "avg",
  deviation: "stddev",
  variance: "variance",
  median: "median",
  min: "min",
  max: "max",
};

export const groupByInSpark = sparkForm(groupBy, (cell) => {
  const { params } = cell;
  const summaries = (Object.keys(SUMMARIES) as Summary[]).filter((summary) => params[summary]);
  addGrouped(cell, params.groupCols, [
    ...(params.count ? ["double(count(*))"] : []),
    ...params.inputCols.flatMap((name) =>
      summaries.map((summary) => `${AGGREGATES[summary]}(${cell.value(name)})`),
    ),
    ...params.distinctCols.map((name) => `double(count(DISTINCT ${cell.value(name)}))`),
  ]);
});
