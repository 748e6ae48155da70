import { UserError } from "../../problems";
import type { Column } from "../../table/column";
import { kindOf } from "../../table/kinds";
import { getColumn } from "../../table/table";
import { textAt } from "../../table/text";
import { countOf, quoted } from "../../wording";
import { type BothForms, columnPairs, pairFields } from "../core/column-forms";
import { param } from "../core/params";
import { defineStage } from "../core/stage";
import { candidateColumns } from "../core/suggestions";
import {
  addComputed,
  cellInWords,
  columnParams,
  inPlace,
  inputOf,
  lostCells,
  pictureOfValues,
  type Recipe,
} from "./recipe";
import { countedTexts } from "./text-values";
import { guessOrder, usualOrder } from "./usual-orders";

const SUFFIX = "_Rank";
const MOST_CATEGORIES = 200;

function valuesIn(columns: readonly Column[]): string[] {
  const texts = columns.flatMap((column) =>
    column.type === "text" ? countedTexts(column, MOST_CATEGORIES) : [],
  );
  return [...new Set(texts.map(({ text }) => text))].slice(0, MOST_CATEGORIES);
}

/** Its values are three or more words of a usual scale. */
export function hasUsualOrder(column: Column): boolean {
  const values = valuesIn([column]);
  return values.length > 2 && usualOrder(values) !== undefined;
}

/** The user's order with the values that it lacks, or a new guess if it is about other values. */
function completed(order: readonly string[], values: readonly string[]): string[] {
  const [kept, added] = [
    order.filter((value) => values.includes(value)),
    values.filter((value) => !order.includes(value)),
  ];
  if (added.length === 0) return kept.length > 0 ? kept : [...order];
  return kept.join("\n") === guessOrder(kept).join("\n")
    ? guessOrder(values)
    : [...kept, ...guessOrder(added)];
}

export const orderCategoriesRecipe: Recipe<BothForms & { order: string[] }> = ({ column, lookUp }, params) =>
  columnPairs(params, SUFFIX).map(({ input, output }) => ({
    name: output,
    expression: lookUp(
      column(input),
      "number",
      new Map(params.order.map((value, place) => [value, place])),
      null,
    ),
  }));

const [inputs, outputs] = columnParams("text");

export const orderCategories = defineStage({
  id: "OrderCategories",
  group: "Categories",
  summary: "Number them in your own order",
  description:
    "Numbers categories 0, 1, 2… in an order that you give, such as low, medium, high. All chosen columns share the order. A value that is not listed becomes missing.",
  keywords: ["ordinal", "OrdinalEncoder", "rank", "Likert", "ordered factor", "levels", "low medium high"],
  reference: "scikit-learn",
  mapsColumns: true,
  params: {
    ...inputs,
    order: param.texts({
      label: "Order, lowest first",
      help: "The first becomes 0, the second 1, and so on.",
    }),
    ...outputs,
  },

  suggest(table) {
    const texts = candidateColumns(table, "text");
    const ordered = texts.filter(hasUsualOrder);
    // Of the columns that share a scale, the largest group.
    const groups = ordered.map((first) =>
      ordered.reduce(
        (group, other) =>
          other !== first && usualOrder(valuesIn([...group, other])) ? [...group, other] : group,
        [first],
      ),
    );
    const fallback = texts.find((column) => kindOf(column) === "category") ?? texts[0];
    const columns = groups.sort((a, b) => b.length - a.length)[0] ?? (fallback ? [fallback] : []);
    return inPlace(columns, { order: guessOrder(valuesIn(columns)) });
  },
  followColumns: ({ order }, columns) => ({
    order: completed(Array.isArray(order) ? order : [], valuesIn(columns)),
  }),

  outputs(params, input) {
    const repeated = params.order.find((value, at) => params.order.indexOf(value) < at);
    if (repeated !== undefined) throw new UserError(`${quoted(repeated)} is in the order twice. Remove one.`);
    return pairFields(columnPairs(params, SUFFIX), input, "number");
  },

  async transform(table, params, _fitted, { task, notice }) {
    const output = await addComputed(table, orderCategoriesRecipe, params, task);
    const pairs = columnPairs(params, SUFFIX);
    for (const pair of pairs) {
      const { count, examples } = lostCells(output, pair);
      if (count === 0) continue;
      const order = completed(params.order, [
        ...new Set([...params.order, ...valuesIn(pairs.map(({ input }) => getColumn(table, input)))]),
      ]);
      notice({
        level: "warning",
        message: `In ${quoted(pair.input)}, ${countOf(count, "value is", "values are")} not in the order, and now missing: ${examples}.`,
        fixes:
          order.length > params.order.length ? [{ label: "Add them to the order", params: { order } }] : [],
      });
    }
    return output;
  },

  explain(run, { column, row }) {
    const input = inputOf(run, column);
    const isListed = input.type === "text" && run.params.order.includes(textAt(input, row)!);
    return {
      working: `the place of ${cellInWords(input, row)} in the order`,
      note: isListed ? "counted from 0" : "it is not listed",
    };
  },
  picture: (run, choices) => pictureOfValues(run, choices, "order"),
});
