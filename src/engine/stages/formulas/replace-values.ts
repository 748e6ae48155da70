import * as z from "zod/mini";
import type { Kit } from "../../expressions/kit";
import type { Expression, Value } from "../../expressions/tree";
import { UserError } from "../../problems";
import type { ColumnType, TextColumn } from "../../table/column";
import { kindOf } from "../../table/kinds";
import { compareCodePoints } from "../../table/text";
import { countOf, quoted } from "../../wording";
import { type BothForms, columnPairs } from "../core/column-forms";
import { param } from "../core/params";
import { FIT_AGAIN } from "../core/pinned";
import { defineStage, LEARNED_ROWS } from "../core/stage";
import { candidateColumns } from "../core/suggestions";
import { valueParam, wantedNumber } from "../core/typed-values";
import {
  addComputed,
  cellInWords,
  columnParams,
  firstChange,
  inPlace,
  inputOf,
  pictureOfValues,
  type Recipe,
} from "./recipe";
import { countedTexts } from "./text-values";

const SUFFIX = "_Replaced";
/** A category with fewer rows says little about its rows. */
const USUAL_MIN_COUNT = 10;

interface Settings extends BothForms {
  replacements: { from: string | undefined; to: string | undefined }[];
  minCount: number;
  otherValue: string;
}

const numberIn = (text: string): number => wantedNumber("number", text);

/** Numbers stay numbers unless some are given words. */
function typeAfter(type: ColumnType | undefined, { replacements, minCount }: Settings): "number" | "text" {
  const givesWords = replacements.some(
    ({ from = "", to }) => !Number.isNaN(numberIn(from)) && to !== undefined && Number.isNaN(numberIn(to)),
  );
  return type === "number" && minCount === 0 && !givesWords ? "number" : "text";
}

function replaced({ column, lookUp, plainText }: Kit, name: string, params: Settings): Expression {
  const value = column(name);
  const isNumber = value.type === "number";
  const type = typeAfter(isNumber ? "number" : "text", params);
  const results = new Map<number | string, Value>();
  for (const { from, to } of params.replacements) {
    if (from === undefined || (isNumber && Number.isNaN(numberIn(from)))) continue;
    if (type === "number") results.set(numberIn(from), to === undefined ? null : numberIn(to));
    else results.set(from, to ?? null);
  }
  if (type === "number" || !isNumber)
    return lookUp(type === "number" ? value : plainText(value), type, results);
  return lookUp(
    plainText(value),
    type,
    new Map([...results].map(([from, to]) => [String(numberIn(from as string)), to])),
  );
}

/** The replacements alone, on whose results the rare values are counted. */
export const replacementsRecipe: Recipe<Settings> = (kit, params) =>
  columnPairs(params, SUFFIX).map(({ input, output }) => ({
    name: output,
    expression: replaced(kit, input, params),
  }));

export function replaceValuesRecipe(frequentValues: readonly string[][] | undefined): Recipe<Settings> {
  return (kit, params) =>
    replacementsRecipe(kit, params).map(({ name, expression }, at) => {
      if (params.minCount === 0) return { name, expression };
      const kept = new Map(frequentValues![at].map((value) => [value, value]));
      return { name, expression: kit.lookUp(expression, "text", kept, params.otherValue) };
    });
}

/** How many of a column's categories have fewer rows than usual. */
function rareCount(column: TextColumn): number {
  const counts = kindOf(column) === "category" ? countedTexts(column).map(({ count }) => count) : [];
  return counts[0] >= USUAL_MIN_COUNT ? counts.filter((count) => count < USUAL_MIN_COUNT).length : 0;
}

const [inputs, outputs] = columnParams("text", "number", "boolean");

export const replaceValues = defineStage({
  id: "ReplaceValues",
  group: "Clean",
  summary: "Rename or merge values",
  description:
    "Gives values new names, and merges those that get the same name. It can also turn rare categories, and any that the training rows lack, into “other”.",
  keywords: [
    "recode",
    "map",
    "merge categories",
    "rare",
    "other",
    "infrequent",
    "min_frequency",
    "lump",
    "find and replace",
    "typo",
    "-999",
  ],
  reference: "Spark",
  mapsColumns: true,
  params: {
    ...inputs,
    minCount: param.number({
      label: "Fewest rows of a category",
      help: "After the replacements, a value with fewer training rows than this becomes “other”, and so does an unseen one. At 0, none does.",
      default: 0,
      min: 0,
      integer: true,
      slider: { min: 0, max: 100, step: 1 },
    }),
    otherValue: param.text({
      label: "Name for the rare ones",
      help: "What rare and unseen values become.",
      default: "other",
      advanced: true,
      transformOnly: true,
    }),
    replacements: param.records({
      label: "Replacements",
      help: "Each whole value that equals from becomes to, in every chosen column. Without to, it becomes missing.",
      default: [],
      advanced: true,
      fields: {
        from: valueParam({ label: "Value", help: "The whole value. Case matters." }),
        to: valueParam({ label: "Becomes", help: "Left empty, missing." }),
      },
    }),
    ...outputs,
  },
  fitted: {
    frequentValues: param.json({
      label: "Values that stay",
      help: "For each column, the values that have enough training rows.",
      schema: z.array(z.array(z.string())),
      expects: "a list of lists of texts",
      default: [],
    }),
  },
  learns: ({ minCount }) => minCount > 0,

  suggest(table) {
    const texts = candidateColumns(table, "text");
    const withRare = texts.findLast((column) => rareCount(column) > 1);
    if (withRare) return inPlace([withRare], { minCount: USUAL_MIN_COUNT });
    const first =
      texts.findLast((column) => kindOf(column) === "category") ??
      texts.at(-1) ??
      candidateColumns(table, "number", "boolean")[0];
    return first && inPlace([first]);
  },

  outputs(params, input) {
    const listed = params.replacements.flatMap(({ from }) => from ?? []);
    const repeated = listed.find((from, at) => listed.indexOf(from) < at);
    if (repeated !== undefined)
      throw new UserError(`${quoted(repeated)} has two replacements. Remove one, under More settings.`);
    return columnPairs(params, SUFFIX).map((pair) => ({
      name: pair.output,
      type: typeAfter(input.fields.find(({ name }) => name === pair.input)?.type, params),
      sources: [pair.input],
    }));
  },

  async fit(training, params, { task }) {
    const { columns } = await addComputed(training, replacementsRecipe, params, task);
    const frequentValues = (columns.slice(training.columns.length) as TextColumn[]).map((column) =>
      countedTexts(column, Infinity)
        .flatMap(({ text, count }) => (count >= params.minCount ? text : []))
        .sort(compareCodePoints),
    );
    return { frequentValues };
  },

  async transform(table, params, { frequentValues }, { task, notice }) {
    const pairs = columnPairs(params, SUFFIX);
    if (params.minCount > 0 && frequentValues.length !== pairs.length)
      throw new UserError(
        `The pinned values are for ${countOf(frequentValues.length, "column")}, not ${pairs.length}. Fit the stage again.`,
        [FIT_AGAIN],
      );
    const emptied = params.minCount > 0 ? pairs.find((_, at) => frequentValues[at].length === 0) : undefined;
    if (emptied)
      notice({
        level: "warning",
        message: `No value of ${quoted(emptied.input)} has ${countOf(params.minCount, "training row")}, so all become ${quoted(params.otherValue)}. Ask for fewer rows.`,
      });
    return addComputed(table, replaceValuesRecipe(frequentValues), params, task);
  },

  learned({ params, fitted: { frequentValues = [] } }) {
    const pairs = columnPairs(params, SUFFIX);
    const rows = frequentValues.flatMap((values, at) => values.map((value) => [pairs[at].input, value]));
    return [
      { header: ["Column", "Value that stays"], rows: rows.slice(0, LEARNED_ROWS), totalRows: rows.length },
    ];
  },

  explain(run, { column, row }) {
    const [before, after] = [inputOf(run, column), run.added.find(({ name }) => name === column)!].map(
      (one) => cellInWords(one, row),
    );
    const isRare = run.params.minCount > 0 && after === quoted(run.params.otherValue);
    const why =
      before === after
        ? "unchanged"
        : isRare
          ? `in fewer than ${countOf(run.params.minCount, "training row")}`
          : "replaced";
    return { working: `${before}, ${why}` };
  },
  example: firstChange,
  picture: (run, choices) => pictureOfValues(run, choices, "replacements"),
});
