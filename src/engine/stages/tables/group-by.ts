import { partOf } from "../../batches";
import { UnsuitableColumns } from "../../problems";
import type { Grouping } from "../../table/grouping";
import { isCategorical } from "../../table/kinds";
import { latestVersions } from "../../table/lineage";
import { takeRows } from "../../table/rows";
import type { Field } from "../../table/schema";
import { addColumns, freeName, getColumn } from "../../table/table";
import { countOf } from "../../wording";
import { type Param, param, type ValuesOf } from "../core/params";
import { defineStage } from "../core/stage";
import { measurementColumns, candidateColumns, featureColumns } from "../core/suggestions";
import { assertChosenOnce, PLAIN_TYPES } from "../core/column-lists";
import { keyColumns } from "./group-keys";
import type { Summary } from "./group-summaries";

const tick = (label: string, help: string, isOn = false): Param<boolean> =>
  param.boolean({ label, help, default: isOn });

const params = {
  groupCols: param.columns({
    label: "Group by",
    help: "Rows that are equal in these columns form a group. With none, the table is one group.",
    accepts: PLAIN_TYPES,
    default: [],
  }),
  inputCols: param.columns({
    label: "Summarize",
    help: "The columns to summarize.",
    accepts: ["number"],
    default: [],
  }),
  count: tick("Count", "How many rows the group has.", true),
  sum: tick("Sum", "Adds a column ending in _Sum for each. It is missing for a group with no values."),
  mean: tick("Mean", "Adds a column ending in _Mean for each.", true),
  deviation: tick("Standard deviation", "The sample standard deviation (n − 1), missing for one value."),
  variance: tick("Variance", "The square of the standard deviation."),
  median: tick("Median", "The middle value, or halfway between the middle two."),
  min: tick("Minimum", "The smallest value."),
  max: tick("Maximum", "The largest value."),
  distinctCols: param.columns({
    label: "Count distinct values of",
    help: "Adds a column ending in _Distinct for each. A missing value is not counted.",
    accepts: PLAIN_TYPES,
    default: [],
  }),
  countCol: param.name({
    label: "Count column",
    help: "The name of the count.",
    default: "count",
    advanced: true,
  }),
};

type Params = ValuesOf<typeof params>;

const SUMMARY_ORDER: Summary[] = ["sum", "mean", "deviation", "variance", "median", "min", "max"];
/** By the values of each summary column, so that explaining one need not group the rows again. */
const groupings = new WeakMap<Float64Array, Grouping>();

const summariesIn = (values: Params): Summary[] => SUMMARY_ORDER.filter((name) => values[name]);
const summaryName = (column: string, summary: Summary | "distinct"): string =>
  `${column}_${summary[0].toUpperCase()}${summary.slice(1)}`;

function summaryFields(values: Params): (Field & { summary?: Summary | "distinct" })[] {
  const fieldOf = (column: string, summary: Summary | "distinct"): Field & { summary: typeof summary } => ({
    name: summaryName(column, summary),
    type: "number",
    sources: [column],
    summary,
  });
  const summaries = [
    ...values.inputCols.flatMap((column) => summariesIn(values).map((summary) => fieldOf(column, summary))),
    ...values.distinctCols.map((column) => fieldOf(column, "distinct")),
  ];
  return values.count ? [{ name: values.countCol, type: "number", sources: [] }, ...summaries] : summaries;
}

export const groupBy = defineStage({
  id: "GroupBy",
  group: "Reshape the table",
  summary: "One row for each group",
  description:
    "Replaces the rows of each group by one row of summaries, leaving out missing values. Training and test rows are grouped separately, to avoid data leakage.",
  keywords: [
    "aggregate",
    "agg",
    "summarize",
    "mean by group",
    "value_counts",
    "describe",
    "sum",
    "total",
    "nunique",
    "distinct count",
  ],
  reference: "Spark",
  maxSlots: Infinity,
  params,
  readsWholeTable: true,

  suggest(table) {
    const labels = candidateColumns(table, "text").filter(({ dictionary }) => dictionary.length > 1);
    const few = labels.filter(({ dictionary }) => dictionary.length <= Math.min(40, table.rowCount / 2));
    const key =
      // A category that a stage has just made was probably made for this.
      few.findLast(({ madeFrom }) => madeFrom) ??
      few[0] ??
      featureColumns(table, "boolean", "number").find(isCategorical) ??
      labels[0];
    const inputCols = latestVersions(measurementColumns(table))
      .slice(0, 6)
      .map((column) => column.name);
    const countCol = freeName(table, "count");
    return {
      groupCols: key ? [key.name] : [],
      inputCols,
      countCol: countCol === "count" ? undefined : countCol,
    };
  },

  outputs(values, input) {
    assertChosenOnce(values.groupCols);
    assertChosenOnce(values.inputCols);
    assertChosenOnce(values.distinctCols);
    const keys = values.groupCols.flatMap((name) => input.fields.find((field) => field.name === name) ?? []);
    const summaries = summaryFields(values);
    if (values.groupCols.length + summaries.length === 0)
      throw new UnsuitableColumns(
        "The result would have no columns. Choose a column to group by, or tick Count.",
      );
    // A schema does not say which column marks the test rows.
    return { fields: [...keys, ...summaries], open: true };
  },

  async transform(table, values, _fitted, { task }) {
    const { groupRows } = await import("../../table/grouping");
    const { distinctCounts, summarize } = await import("./group-summaries");
    const columns = keyColumns(table, values.groupCols);
    const grouping = await groupRows(table, columns, partOf(task, 0, 2));
    const { firstRows, starts } = grouping;
    const results: Float64Array[] = [];
    if (values.count)
      results.push(Float64Array.from(firstRows, (_, group) => starts[group + 1] - starts[group]));
    for (const [at, name] of values.inputCols.entries()) {
      await task.checkpoint((1 + at / values.inputCols.length) / 2);
      results.push(...summarize(getColumn(table, name, "number").values, grouping, summariesIn(values)));
    }
    for (const name of values.distinctCols)
      results.push(await distinctCounts(getColumn(table, name), grouping, partOf(task, 1, 2)));
    for (const result of results) groupings.set(result, grouping);
    return addColumns(
      { ...takeRows({ ...table, columns }, firstRows), rowIds: undefined },
      summaryFields(values).map(({ name }, at) => ({ type: "number", name, values: results[at] })),
    );
  },

  explain({ input, output, params: values }, { column, row }) {
    const field = summaryFields(values).find(({ name }) => name === column);
    if (!field) return undefined;
    const { rows, starts } = groupings.get(getColumn(output, column, "number").values)!;
    const members = rows.subarray(starts[row], starts[row + 1]);
    if (!field.summary) return { working: "the number of rows in this group" };
    if (field.summary === "distinct")
      return {
        working: `the distinct values of ${field.sources![0]} in this group's ${countOf(members.length, "row")}`,
      };
    const source = getColumn(input, field.sources![0], "number");
    const present = members.filter((member) => !Number.isNaN(source.values[member])).length;
    return {
      working: `the ${field.summary} of this group's ${countOf(present, "value")} of ${source.name}`,
      note:
        present < members.length
          ? `${countOf(members.length - present, "missing value is", "missing values are")} left out`
          : undefined,
    };
  },

  async picture({ input, output, params: values }, choices) {
    const { groupBarsPicture } = await import("./group-by.picture");
    return groupBarsPicture(input.rowCount, output, values.groupCols, summaryFields(values), choices);
  },
});
