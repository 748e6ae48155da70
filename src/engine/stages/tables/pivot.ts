import { type RawParams, UserError } from "../../problems";
import { type Column, isMissing } from "../../table/column";
import { distinctCount, usedCodeCount } from "../../table/distinct";
import { isCategorical } from "../../table/kinds";
import { roleOf } from "../../table/roles";
import { columnsOfType, findColumn, type Table } from "../../table/table";
import { quoted } from "../../wording";
import { assertChosenOnce, PLAIN_TYPES } from "../core/column-lists";
import { param } from "../core/params";
import { defineStage, LEARNED_ROWS } from "../core/stage";
import { featureColumns, measurementColumns } from "../core/suggestions";
import { explainFromWorking } from "../core/workings";
import { allTexts } from "../../table/text-list";

function valueCount(column: Column): number {
  if (column.type === "text") return usedCodeCount(column.codes, column.dictionary.length);
  return column.type === "number" || column.type === "date" ? distinctCount(column.values) : 2;
}

function suggestPivot(table: Table): RawParams | undefined {
  const categories = [...featureColumns(table, "text"), ...featureColumns(table, "boolean", "number")].filter(
    isCategorical,
  );
  // Unpivot's column of names is made from no other column.
  const names =
    categories.findLast(({ sources }) => sources?.length === 0) ??
    categories.find((column) => valueCount(column) <= 40);
  if (!names) return undefined;
  const repeatedKeys = columnsOfType(table, ...PLAIN_TYPES).filter(
    (column) => ["id", "time"].includes(roleOf(table, column)) && valueCount(column) < table.rowCount,
  );
  const key = repeatedKeys[0] ?? categories.find((column) => column !== names);
  const values = measurementColumns(table).findLast((column) => column !== names && column !== key);
  const isNamedWell =
    names.type === "text" &&
    !allTexts(names.dictionary).some((text) => text === "" || findColumn(table, text));
  return {
    groupCols: key ? [key.name] : [],
    nameCol: names.name,
    valueCol: (values ?? names).name,
    function: values ? "mean" : "count",
    prefix: isNamedWell ? undefined : `${names.name}_`,
  };
}

export const pivot = defineStage({
  id: "Pivot",
  group: "Reshape the table",
  summary: "Turn rows into columns",
  description:
    "Makes a long table wide: one row for each group, and one column for each value that the training rows have in the column of names. Training and test rows are grouped separately, and other columns are dropped.",
  keywords: ["pivot_table", "unstack", "spread", "pivot_wider", "long to wide", "crosstab", "wide format"],
  reference: "Spark",
  params: {
    groupCols: param.columns({
      label: "One row for each",
      help: "Rows that are equal in these columns become one row.",
      accepts: PLAIN_TYPES,
      default: [],
    }),
    nameCol: param.column({
      label: "One column for each",
      help: "Its values name the new columns.",
      accepts: PLAIN_TYPES,
    }),
    valueCol: param.column({
      label: "Values",
      help: "The column whose values fill the new columns.",
      accepts: PLAIN_TYPES,
      transformOnly: true,
    }),
    function: param.choice({
      label: "Combine by",
      help: "What a cell holds when several rows fall in it. Missing values are left out.",
      default: "mean",
      options: {
        mean: "Mean",
        sum: "Sum",
        min: "Minimum",
        max: "Maximum",
        count: "Count",
        first: "First value",
      },
      transformOnly: true,
    }),
    prefix: param.text({
      label: "Start of the new names",
      help: "Put in front of each value to name its column.",
      default: "",
      transformOnly: true,
    }),
  },
  fitted: { names: param.texts({ label: "Values that get a column", help: "In the order of the columns." }) },
  readsWholeTable: true,
  maxSlots: Infinity,
  suggest: suggestPivot,

  outputs({ groupCols, nameCol, valueCol, function: combine }, input) {
    assertChosenOnce([...groupCols, nameCol]);
    const type = input.fields.find(({ name }) => name === valueCol)?.type ?? "number";
    if (type !== "number" && combine !== "count" && combine !== "first")
      throw new UserError(
        `${quoted(valueCol)} is a ${type} column, so it has no ${combine}. Take its first value, or count it.`,
        [
          { label: "Take the first value", params: { function: "first" } },
          { label: "Count", params: { function: "count" } },
        ],
      );
    const keys = groupCols.flatMap((name) => input.fields.find((field) => field.name === name) ?? []);
    return { fields: keys, open: true };
  },

  async fit(training, params, { task }) {
    const { namesToSpread } = await import("./pivoting");
    return { names: await namesToSpread(training, params, task) };
  },

  example({ added, output }) {
    const column = output.rowCount > 0 ? added.find((one) => !isMissing(one, 0)) : undefined;
    return column && { column: column.name, row: 0, slot: 0 };
  },

  async transform(table, params, { names }, context) {
    const { pivoted } = await import("./pivoting");
    return pivoted(table, params, names, context);
  },

  learned: ({ params, fitted: { names } }) => [
    {
      header: [params.nameCol, "Column"],
      rows: names.slice(0, LEARNED_ROWS).map((name) => [name, params.prefix + name]),
      totalRows: names.length,
    },
  ],

  explain: explainFromWorking,

  async picture({ input, output, params, fitted }, _choices, task) {
    const { pivotPicture } = await import("./pivot.picture");
    return pivotPicture(input, output, params, fitted.names, task);
  },
});
