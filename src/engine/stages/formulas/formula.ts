import { type Expression, columnTypeOf, partsOf } from "../../expressions/tree";
import { UserError } from "../../problems";
import { isMissing } from "../../table/column";
import { areWhole, fewValuesOf } from "../../table/distinct";
import { rowsWhere } from "../../table/rows";
import type { Schema } from "../../table/schema";
import { missingCount } from "../../table/statistics";
import { addColumns, freeName, getColumn } from "../../table/table";
import { countOf, quoted } from "../../wording";
import { namedRows } from "../core/invalid";
import { param } from "../core/params";
import { defineStage } from "../core/stage";
import { formulaIn, loadLanguage } from "./language";
import { evaluateAll } from "./recipe";
import { firstFormula, withValues } from "./written";

function namesIn(expression: string, input: Schema): string[] {
  return [...new Set(formulaIn(expression, input).mentions.map(({ name }) => name))];
}

/** With NULL or nullif in it, missing results are what the user asked for. */
function asksForMissing(expression: Expression): boolean {
  return [...partsOf(expression)].some((part) =>
    part.kind === "literal" ? part.value === null : part.kind === "call" && part.entry.name === "nullif",
  );
}

export const formula = defineStage({
  id: "Formula",
  group: "Make columns",
  summary: "A new column from others",
  description:
    "Calculates a column from a Spark SQL expression, row by row. A missing value gives a missing result, and so do x / 0 and ln(0).",
  keywords: [
    "expression",
    "calculate",
    "add columns",
    "ratio",
    "sum",
    "if",
    "case when",
    "withColumn",
    "assign",
    "mutate",
    "eval",
  ],
  reference: "Spark",
  mapsColumns: true,
  makesFeatures: true,
  params: {
    expression: param.sql("formula", {
      label: "Formula",
      help: "Such as SibSp + Parch + 1. Text goes between single quotes, and a name with spaces between backticks.",
    }),
    outputCol: param.name({ label: "Name", help: "The column to add, or to replace." }),
    replace: param.optional(
      param.boolean({
        label: "Replace the column of this name",
        help: "The result takes the place of the column that outputCol names.",
      }),
    ),
  },

  suggest(table) {
    const first = firstFormula(table);
    return first && { expression: first.expression, outputCol: freeName(table, first.name) };
  },

  load: loadLanguage,
  reads({ expression, outputCol, replace }, input) {
    if (replace && !input.open && !input.fields.some(({ name }) => name === outputCol))
      throw new UserError(
        `There is no column ${quoted(outputCol)} to replace. Name one of the table's columns, or add it as a new one.`,
        [{ label: "Add it as a new column", params: { replace: undefined } }],
      );
    return [...namesIn(expression, input), ...(replace ? [outputCol] : [])];
  },
  outputs({ expression, outputCol }, input) {
    const type = columnTypeOf(formulaIn(expression, input).expression.type);
    if (input.fields.some(({ name }) => name === outputCol))
      throw new UserError(
        `There is already a column ${quoted(outputCol)}. Replace it, or give the new column another name.`,
        [{ label: `Replace ${quoted(outputCol)}`, params: { replace: true } }],
      );
    return [{ name: outputCol, type, sources: namesIn(expression, input) }];
  },

  async transform(table, params, _fitted, { task, notice }) {
    const { expression, mentions } = formulaIn(params.expression, { fields: table.columns });
    const [result] = await evaluateAll(table, [{ name: params.outputCol, expression }], task);
    const inputs = mentions.map(({ name }) => getColumn(table, name));
    const lost =
      missingCount(result) === 0 || asksForMissing(expression)
        ? []
        : rowsWhere(
            table.rowCount,
            (row) => isMissing(result, row) && !inputs.some((input) => isMissing(input, row)),
          );
    if (lost.length > 0)
      notice({
        level: "info",
        message: `${countOf(lost.length, "row has", "rows have")} no result though no input is missing (${namedRows(table, lost)}). That comes from dividing by 0, a logarithm or root out of range, or text that cannot be converted. coalesce(…, 0) gives such rows a value.`,
      });
    return addColumns(table, [result]);
  },

  explain({ params: { expression }, input }, { row }) {
    const { mentions } = formulaIn(expression, { fields: input.columns });
    return { working: withValues(expression, { from: 0, to: expression.length }, mentions, input, row) };
  },

  async picture({ read, added: [output], input }, choices) {
    const isAmount = output.type === "number" && !(fewValuesOf(output.values) && areWhole(output.values));
    if (isAmount && read.length > 0 && read.every(({ type }) => type === "number"))
      return { kind: "beforeAfter", before: read.map(({ name }) => name), after: [output.name] };
    const { valuesPicture } = await import("./values.picture");
    return valuesPicture([{ inputs: read, output }], input.rowCount, choices);
  },
});
