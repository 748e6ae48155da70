import type { TextColumn } from "../../table/column";
import { listOf } from "../../wording";
import { type BothForms, columnPairs, pairFields } from "../core/column-forms";
import { param } from "../core/params";
import { defineStage } from "../core/stage";
import { candidateColumns } from "../core/suggestions";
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
import { someTexts } from "./text-values";

const SUFFIX = "_Trimmed";
const CASES = { keep: "As it is", lower: "lower case", upper: "UPPER CASE", title: "Each Word Capitalized" };
const CASE_FUNCTIONS = { lower: "lower", upper: "upper", title: "initcap" };

const tidy = (text: string): string => text.trim().replaceAll(/\s+/g, " ");

/** Some of its values differ only in case or spaces. */
export function hasVariants(column: TextColumn): boolean {
  const texts = someTexts(column);
  return new Set(texts.map((text) => tidy(text).toLowerCase())).size < texts.length;
}

export function hasStraySpaces(column: TextColumn): boolean {
  return someTexts(column).some((text) => text !== tidy(text));
}

export const trimTextRecipe: Recipe<BothForms & { collapseSpaces: boolean; case: keyof typeof CASES }> = (
  kit,
  params,
) =>
  columnPairs(params, SUFFIX).map(({ input, output }) => {
    const { call } = kit;
    const text = params.collapseSpaces ? kit.singleSpaced(kit.column(input)) : kit.trimmed(kit.column(input));
    return {
      name: output,
      expression: call("nullif", params.case === "keep" ? text : call(CASE_FUNCTIONS[params.case], text), ""),
    };
  });

const [inputs, outputs] = columnParams("text");

export const trimText = defineStage({
  id: "TrimText",
  group: "Clean",
  summary: "Fix spaces and case",
  description:
    "Removes spaces at both ends and can set the case, so that “Paris ” and “paris” become one category. A text of only spaces becomes missing.",
  keywords: ["strip", "whitespace", "lower case", "upper case", "capitalize", "tidy text", "blank"],
  reference: "Spark",
  mapsColumns: true,
  params: {
    ...inputs,
    case: param.choice({
      label: "Case",
      help: "The case to give every letter.",
      default: "keep",
      options: CASES,
    }),
    collapseSpaces: param.boolean({
      label: "One space between words",
      help: "A run of spaces, tabs or line breaks becomes one space.",
      default: true,
    }),
    ...outputs,
  },

  suggest(table) {
    const texts = candidateColumns(table, "text");
    const untidy = texts.filter((column) => hasVariants(column) || hasStraySpaces(column));
    const differsInCase = (column: TextColumn): boolean => {
      const tidied = [...new Set(someTexts(column).map(tidy))];
      return new Set(tidied.map((text) => text.toLowerCase())).size < tidied.length;
    };
    if (untidy.length === 0) return inPlace(texts.slice(0, 1), { case: "lower" });
    return inPlace(untidy, untidy.some(differsInCase) ? { case: "lower" } : {});
  },

  outputs: (params, input) => pairFields(columnPairs(params, SUFFIX), input, "text"),
  transform: (table, params, _fitted, { task }) => addComputed(table, trimTextRecipe, params, task),

  explain(run, { column, row }) {
    const changes = ["trimmed", ...(run.params.case === "keep" ? [] : [`in ${run.params.case} case`])];
    return { working: `${cellInWords(inputOf(run, column), row)}, ${listOf(changes)}` };
  },
  example: firstChange,
  picture: (run, choices) => pictureOfValues(run, choices),
});
