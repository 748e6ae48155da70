import type { RawParams } from "../../problems";
import { type Column, isMissing } from "../../table/column";
import { isCategorical, kindOf } from "../../table/kinds";
import { latestVersions } from "../../table/lineage";
import { missingCount } from "../../table/statistics";
import { getColumn } from "../../table/table";
import { bothForms, columnPairs, pairFields, suggestMultiple } from "../core/column-forms";
import { PLAIN_TYPES } from "../core/column-lists";
import { param } from "../core/params";
import { sequenceParams } from "../core/sequence-params";
import { defineStage, LEARNED_ROWS } from "../core/stage";
import { candidateColumns } from "../core/suggestions";
import { valueParam } from "../core/typed-values";
import { explainFromWorking } from "../core/workings";
import { addIndicatorParam, flaggedInputs, indicatorField } from "./indicators";

const SUFFIX = "_Filled";

const { inputCol, inputCols, ...naming } = bothForms(PLAIN_TYPES);
const whenPrevious = { param: "strategy", oneOf: ["previous"] };

/** How to fill some columns of one type, until the user chooses. */
export function usualFilling(columns: readonly Column[], rowCount: number): RawParams {
  const [{ type }] = columns;
  if (type === "date") return { strategy: "previous" };
  if (type === "number") return { value: "0" };
  // Where many are missing, that is usually a category of its own, such as "no garage".
  const takesMode = (column: Column): boolean =>
    isCategorical(column) && (type === "boolean" || missingCount(column) <= 0.05 * rowCount);
  if (columns.every(takesMode)) return { strategy: "mode" };
  return type === "text" ? { value: "missing" } : {};
}

export const fillMissing = defineStage({
  id: "FillMissing",
  group: "Clean",
  summary: "Fill in text, dates or numbers",
  description:
    "Fills the missing values of any plain column with a value that you type, the most common value of the training rows, or the last value before them. For a mean or a median, use Imputer.",
  keywords: [
    "fillna",
    "ffill",
    "forward fill",
    "fill down",
    "last observation carried forward",
    "coalesce",
    "blanks",
    "most frequent",
    "missing indicator",
  ],
  mapsColumns: true,
  params: {
    inputCol,
    inputCols,
    strategy: param.choice({
      label: "Fill with",
      help: "Of equally common values, the smallest is taken. With no previous value, a cell stays missing.",
      default: "constant",
      options: { constant: "A value that I type", mode: "Most common value", previous: "Previous value" },
    }),
    value: valueParam({
      label: "Value",
      help: "Text, a number, a date such as 2024-03-31, true or false. Left out, it is 0, “missing” or false.",
      shownWhen: { param: "strategy", oneOf: ["constant"] },
    }),
    orderCol: { ...sequenceParams.orderCol, shownWhen: whenPrevious },
    groupCols: { ...sequenceParams.groupCols, shownWhen: whenPrevious },
    addIndicator: addIndicatorParam,
    ...naming,
  },
  fitted: {
    modes: param.texts({
      label: "Most common values",
      help: "One for each column, if they are used.",
      default: [],
    }),
  },
  learns: ({ strategy }) => strategy === "mode",

  suggest(table) {
    const columns = latestVersions(candidateColumns(table, "text", "boolean", "date", "number"));
    const incomplete = columns.filter((column) => missingCount(column) > 0 && kindOf(column) !== "empty");
    const categories = incomplete.filter((column) => column.type !== "number" && isCategorical(column));
    const [first] = [...categories, ...incomplete, ...columns];
    if (!first) return undefined;
    const alike = incomplete.filter(({ type }) => type === first.type);
    const chosen = alike.length > 0 ? alike : [first];
    return { ...suggestMultiple(table, chosen, SUFFIX), ...usualFilling(chosen, table.rowCount) };
  },

  outputs(params, input) {
    const pairs = columnPairs(params, SUFFIX);
    return [...pairFields(pairs, input), ...flaggedInputs(params, pairs).map(indicatorField)];
  },

  async fit(training, params, { task }) {
    const { modesOf } = await import("./filling");
    return { modes: await modesOf(training, columnPairs(params, SUFFIX), task) };
  },

  async transform(table, params, fitted, context) {
    const { addFilled } = await import("./filling");
    return addFilled(table, columnPairs(params, SUFFIX), params, fitted, context);
  },

  learned({ params, fitted }) {
    const pairs = columnPairs(params, SUFFIX);
    const rows = pairs.slice(0, LEARNED_ROWS).map(({ input }, at) => [input, fitted.modes[at]]);
    return [{ header: ["Column", "Most common value"], rows, totalRows: pairs.length }];
  },

  example({ input, params }) {
    for (const pair of columnPairs(params, SUFFIX)) {
      const column = getColumn(input, pair.input);
      if (missingCount(column) === 0) continue;
      for (let row = 0; row < input.rowCount; row++)
        if (isMissing(column, row)) return { column: pair.output, row, slot: 0 };
    }
    return undefined;
  },

  explain: explainFromWorking,

  async picture(run, choices, task) {
    const { filledPicture } = await import("./fill-missing.picture");
    return filledPicture(run, columnPairs(run.params, SUFFIX), choices, task);
  },
});
