import type { Selected } from "../../expressions/statement";
import { columnTypeOf, partsOf } from "../../expressions/tree";
import { type BooleanColumn, type Column, relabelled } from "../../table/column";
import type { Field } from "../../table/schema";
import { findColumn, freeName, getColumn } from "../../table/table";
import { param } from "../core/params";
import { keepRowsOrWarn, pictureOfRows } from "../core/rows";
import { defineStage } from "../core/stage";
import { statementIn, loadLanguage } from "./language";
import { evaluateAll } from "./recipe";
import { firstFormula, withValues } from "./written";

function sourcesOf(item: Selected): string[] {
  if ("copies" in item) return [item.copies];
  return [
    ...new Set([...partsOf(item.expression)].flatMap((part) => (part.kind === "column" ? part.name : []))),
  ];
}

export const sqlTransformer = defineStage({
  id: "SQLTransformer",
  group: "Reshape the table",
  summary: "Select and filter with SQL",
  description:
    "Runs SELECT … FROM __THIS__ WHERE …, where __THIS__ is the table that reaches it. It takes all that Formula takes. Grouping, joining and sorting have stages of their own.",
  keywords: ["sql", "query", "select", "where", "selectExpr"],
  reference: "Spark",
  makesFeatures: true,
  readsWholeTable: true,
  maxSlots: Infinity,
  params: {
    statement: param.sql("statement", {
      label: "Statement",
      help: "Such as SELECT *, u * v AS w FROM __THIS__ WHERE u > 1.",
    }),
  },

  suggest(table) {
    const first = firstFormula(table);
    return {
      statement: `SELECT *${first ? `, ${first.expression} AS ${freeName(table, first.name)}` : ""}\nFROM __THIS__`,
    };
  },

  load: loadLanguage,
  reads: ({ statement }, input) => statementIn(statement, input).mentions.map(({ name }) => name),
  outputs({ statement }, input) {
    const { selected, keepsOthers } = statementIn(statement, input);
    const fields = selected.flatMap((item): Field | Field[] => {
      const { name } = item;
      if ("expression" in item)
        return { name, type: columnTypeOf(item.expression.type), sources: sourcesOf(item) };
      const field = input.fields.find((other) => other.name === item.copies);
      return !field ? [] : name === field.name ? field : { name, type: field.type, sources: [field.name] };
    });
    return { fields, open: input.open && (keepsOthers || fields.length < selected.length) };
  },

  async transform(table, { statement }, _fitted, context) {
    const { selected, filter } = statementIn(statement, { fields: table.columns });
    let kept = table;
    if (filter) {
      const [passes] = await evaluateAll(table, [{ name: "", expression: filter.expression }], context.task);
      const { values } = passes as BooleanColumn;
      kept = keepRowsOrWarn(
        table,
        (row) => values[row] === 1,
        "Make the WHERE condition less strict.",
        context,
      );
    }
    const computed = await evaluateAll(
      kept,
      selected.filter((item) => "expression" in item),
      context.task,
    );
    const columns = selected.map((item): Column => {
      if ("expression" in item) return computed.shift()!;
      const column = getColumn(kept, item.copies);
      return item.name === column.name
        ? column
        : relabelled(column, { name: item.name, sources: [column.name] });
    });
    return { ...kept, columns };
  },

  explain({ params: { statement }, input, output }, { column, row }) {
    const { selected, mentions } = statementIn(statement, { fields: input.columns });
    const { span } = selected.find(({ name }) => name === column)!;
    const rowId = output.rowIds?.[row] ?? row;
    return { working: withValues(statement, span, mentions, input, input.rowIds?.indexOf(rowId) ?? rowId) };
  },

  async picture(run, choices) {
    const { input, output, params } = run;
    const { selected, filter } = statementIn(params.statement, { fields: input.columns });
    const computed = selected.filter((item) => "expression" in item);
    if (computed.length === 0 || output.rowCount === 0) {
      const tested = filter ? sourcesOf({ name: "", ...filter }) : [];
      return pictureOfRows(run, { causes: tested.map((column) => ({ column, applies: () => true })) });
    }
    const { valuesPicture } = await import("./values.picture");
    // After a filter, only the inputs that are still there line up with the results.
    const inputOf = (name: string): Column | Column[] =>
      !filter
        ? getColumn(input, name)
        : selected.some((item) => "copies" in item && item.name === name && item.copies === name)
          ? findColumn(output, name)!
          : [];
    const shown = computed.map((item) => ({
      inputs: sourcesOf(item).flatMap(inputOf),
      output: getColumn(output, item.name),
    }));
    return valuesPicture(shown, output.rowCount, choices);
  },
});
