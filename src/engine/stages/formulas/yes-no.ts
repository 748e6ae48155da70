import type { Column } from "../../table/column";
import { getColumn } from "../../table/table";
import { countOf, quoted, quotedList } from "../../wording";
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

const SUFFIX = "_Flag";
const YES = ["yes", "y", "true", "t", "1", "on", "ja", "oui", "si", "sí", "sim"];
const NO = ["no", "n", "false", "f", "0", "off", "nein", "non", "não"];
/** A longer answer that starts with yes or no, such as "No internet service" or "Yes, twice". */
const LONGER = "^(yes|no)[ ,][\\s\\S]*";

const keyOf = (text: string): string => text.trim().toLowerCase();
const isLonger = (text: string): boolean => new RegExp(LONGER).test(keyOf(text));

/** Its values are yes and no, in any usual spelling. A lone F or T is more likely a letter. */
export function isYesNo(column: Column): boolean {
  if (column.type !== "text") return false;
  const keys = countedTexts(column, 12).map(({ text }) => keyOf(text));
  const isKnown = (key: string): boolean =>
    YES.includes(key) || NO.includes(key) || isLonger(key) || key === "";
  return (
    keys.length < 12 &&
    keys.every(isKnown) &&
    [YES, NO].every((words) => keys.some((key) => words.includes(key)))
  );
}

interface Settings {
  yesValues: string[];
  noValues: string[];
  byFirstWord: boolean;
  others: "missing" | "no" | "yes";
}

export const yesNoRecipe: Recipe<BothForms & Settings> = ({ call, column, lookUp }, params) =>
  columnPairs(params, SUFFIX).map(({ input, output }) => {
    const value = column(input);
    if (value.type === "boolean") return { name: output, expression: call("double", value) };
    const key = call("nullif", call("lower", call("trim", value)), "");
    const numbered = (yes: string[], no: string[]): Map<string, number> =>
      new Map([
        ...yes.map((word) => [keyOf(word), 1] as const),
        ...no.map((word) => [keyOf(word), 0] as const),
      ]);
    const word = params.byFirstWord ? call("regexp_replace", key, LONGER, "$1") : key;
    const usual = lookUp(word, "number", numbered(YES, NO), { missing: null, no: 0, yes: 1 }[params.others]);
    const own = numbered(params.yesValues, params.noValues);
    return {
      name: output,
      expression: own.size > 0 ? call("coalesce", lookUp(key, "number", own, null), usual) : usual,
    };
  });

const [inputs, outputs] = columnParams("text", "boolean");

export const yesNo = defineStage({
  id: "YesNo",
  group: "Categories",
  summary: "Yes to 1 and no to 0",
  description:
    "Turns Yes, Y, true and the like into 1, and No, N and false into 0, in any case. The rule is the same in every column, whichever answer is more common.",
  keywords: ["boolean", "binary", "flag", "true false", "0 1", "map", "dummy"],
  reference: "Spark",
  mapsColumns: true,
  params: {
    ...inputs,
    byFirstWord: param.boolean({
      label: "Use the first word",
      help: "A longer answer that starts with the word Yes or No, such as “No internet service”, counts as that word.",
      default: true,
    }),
    others: param.choice({
      label: "Other values become",
      help: "For text that is neither yes nor no. Missing values stay missing.",
      default: "missing",
      options: { missing: "Missing", no: "0", yes: "1" },
    }),
    yesValues: param.texts({
      label: "Also 1",
      help: `Values to add to ${YES.join(", ")}.`,
      default: [],
      advanced: true,
    }),
    noValues: param.texts({
      label: "Also 0",
      help: `Values to add to ${NO.join(", ")}.`,
      default: [],
      advanced: true,
    }),
    ...outputs,
  },

  suggest(table) {
    const answers = candidateColumns(table, "text", "boolean").filter(
      (column) => column.type === "boolean" || isYesNo(column),
    );
    if (answers.length > 0) return inPlace(answers);
    const pair = candidateColumns(table, "text").find((column) => countedTexts(column, 3).length === 2);
    if (!pair) return undefined;
    const [commoner, rarer] = countedTexts(pair).map(({ text }) => text);
    return inPlace([pair], { yesValues: [rarer], noValues: [commoner] });
  },

  outputs: (params, input) => pairFields(columnPairs(params, SUFFIX), input, "number"),

  async transform(table, params, _fitted, { task, notice }) {
    const output = await addComputed(table, yesNoRecipe, params, task);
    const own = [...params.yesValues, ...params.noValues].map(keyOf);
    const longer = new Set<string>();
    for (const pair of columnPairs(params, SUFFIX)) {
      const column = getColumn(table, pair.input);
      if (column.type === "text" && params.byFirstWord)
        for (const { text } of countedTexts(column))
          if (isLonger(text) && !own.includes(keyOf(text))) longer.add(text);
      const { count, examples } = lostCells(output, pair);
      if (count > 0)
        notice({
          level: "warning",
          message: `In ${quoted(pair.input)}, ${countOf(count, "value is", "values are")} neither yes nor no, and now missing: ${examples}.`,
          fixes: params.others === "missing" ? [{ label: "Count them as 0", params: { others: "no" } }] : [],
        });
    }
    if (longer.size > 0)
      notice({
        level: "info",
        message: `${quotedList([...longer])} ${longer.size === 1 ? "is" : "are"} read by the first word, as yes or no.`,
        fixes: [{ label: "Treat as other values", params: { byFirstWord: false } }],
      });
    return output;
  },

  explain: (run, { column, row }) => ({
    working: `${cellInWords(inputOf(run, column), row)} as a number`,
    note: "yes is 1, and no is 0",
  }),
  picture: (run, choices) => pictureOfValues(run, choices),
});
