import { quantilesOf } from "../../table/quantiles";
import { getColumn, type Table } from "../../table/table";
import { param } from "../core/params";
import { defineStage } from "../core/stage";
import { measurementColumns } from "../core/suggestions";
import { valueParam } from "../core/typed-values";
import { ALL_TYPES } from "../core/column-lists";
import { type Condition, describeCondition, OPERATORS, rowTest, takesValue } from "./conditions";
import { keepRowsOrWarn, pictureOfRows } from "../core/rows";

const testsOf = (table: Table, conditions: readonly Condition[]): ((row: number) => boolean)[] =>
  conditions.map((condition) => rowTest(getColumn(table, condition.column), condition));

const value = valueParam({
  label: "Value",
  help: "A number, a date such as 2024-03-31, true or false, or text, in which case matters.",
  shownWhen: { param: "operator", oneOf: Object.keys(OPERATORS).filter(takesValue) },
});

export const filterRows = defineStage({
  id: "FilterRows",
  group: "Reshape the table",
  summary: "Keep rows that pass a test",
  description:
    "Keeps the rows that meet all of the conditions, or any of them. A missing value passes no comparison, not even “is not”.",
  keywords: ["where", "query", "subset rows", "loc", "select rows", "remove rows", "remove outliers"],
  reference: "Spark",
  maxSlots: Infinity,
  params: {
    conditions: param.records({
      label: "Keep rows where",
      help: "The tests that a row must pass. With none, every row stays.",
      fields: {
        column: param.column({ label: "Column", help: "The column to test.", accepts: ALL_TYPES }),
        operator: param.choice({ label: "Test", help: "How to compare.", default: "=", options: OPERATORS }),
        value,
      },
    }),
    match: param.choice({
      label: "A row must meet",
      help: "How several conditions combine.",
      default: "all",
      options: { all: "All conditions", any: "Any condition" },
    }),
  },

  suggest(table) {
    const [measured] = measurementColumns(table);
    const [quartile] = measured ? quantilesOf(measured.values, [0.25]) : [];
    if (Number.isFinite(quartile))
      return { conditions: [{ column: measured.name, operator: ">=", value: String(quartile) }] };
    return table.columns[0] && { conditions: [{ column: table.columns[0].name, operator: "isPresent" }] };
  },
  outputs: () => [],

  transform(table, { conditions, match }, _fitted, context) {
    if (conditions.length === 0) return table;
    const tests = testsOf(table, conditions);
    const passes = (row: number): boolean =>
      match === "all" ? tests.every((test) => test(row)) : tests.some((test) => test(row));
    return keepRowsOrWarn(
      table,
      passes,
      "Make the conditions less strict, and check spelling and case.",
      context,
    );
  },

  picture(run) {
    const { conditions } = run.params;
    const causes = testsOf(run.input, conditions).map((passes, at) => ({
      column: conditions[at].column,
      label: `fails: ${describeCondition(conditions[at])}`,
      applies: (row: number) => !passes(row),
    }));
    return pictureOfRows(run, { causes });
  },
});
