import { BadCall } from "../../expressions/mistake";
import type { Expression } from "../../expressions/tree";
import { UserError } from "../../problems";
import type { TextColumn } from "../../table/column";
import { roleOf } from "../../table/roles";
import { columnsOfType, freeName } from "../../table/table";
import { countOf, quoted } from "../../wording";
import { columnPairs, pairFields, type SingleForm, singleForm } from "../core/column-forms";
import { param } from "../core/params";
import { defineStage } from "../core/stage";
import { addComputed, cellInWords, lostCells, pictureOfValues, type Recipe } from "./recipe";
import { patternFor, shareOf, someTexts } from "./text-values";

const SUFFIX = "_Part";

interface Marks {
  after?: string;
  before?: string;
}

const USUAL_MARKS: Marks[] = [
  { after: ", ", before: "." },
  { after: "(", before: ")" },
  { after: "[", before: "]" },
  { after: "@" },
  ...["/", ":", ",", "-", "_", " "].map((before) => ({ before })),
];

function patternOf({ after, before }: Marks): string {
  return `${after ? patternFor(after) : "^"}([\\s\\S]*${before ? `?)${patternFor(before)}` : ")"}`;
}

/** The first usual marks that most texts have, and that leave fewer values than there were. */
export function marksIn(column: TextColumn): { marks: Marks; isTitle: boolean } | undefined {
  const texts = someTexts(column);
  for (const marks of USUAL_MARKS) {
    const regex = new RegExp(patternOf(marks));
    const parts = texts.map((text) => regex.exec(text.slice(0, 500))?.[1]);
    const distinct = new Set(parts).size;
    if (shareOf(parts, Boolean) >= 0.8 && distinct > 1 && distinct < texts.length)
      return { marks, isTitle: shareOf(parts, (part) => /^(Mr|Mrs|Ms|Miss|Dr)$/.test(part ?? "")) > 0.5 };
  }
  return undefined;
}

export const extractTextRecipe: Recipe<SingleForm & Marks & { pattern?: string }> = (
  { call, column },
  params,
) => {
  const [{ input, output }] = columnPairs(params, SUFFIX);
  const extract = (group: number): Expression =>
    call("regexp_extract", column(input), params.pattern || patternOf(params), group);
  let found: Expression;
  try {
    found = extract(1);
  } catch (error) {
    // A pattern without brackets gives its whole match.
    if (!(error instanceof BadCall)) throw error;
    found = extract(0);
  }
  return [{ name: output, expression: call("nullif", call("trim", found), "") }];
};

function describeMarks({ after, before, pattern }: Marks & { pattern?: string }): string {
  if (pattern) return `that matches ${pattern}`;
  if (after && before) return `between ${quoted(after)} and ${quoted(before)}`;
  return after ? `after ${quoted(after)}` : `before ${quoted(before!)}`;
}

const { inputCol, outputCol } = singleForm("text");

export const extractText = defineStage({
  id: "ExtractText",
  group: "Make columns",
  summary: "The text between two marks",
  description:
    "Takes the part of a text that comes after one mark and before another, such as a title between “, ” and “.”. Where there is none, the result is missing.",
  keywords: [
    "substring",
    "title",
    "regexp_extract",
    "str.extract",
    "regular expression",
    "between",
    "domain",
    "first letter",
  ],
  reference: "Spark",
  makesFeatures: true,
  params: {
    inputCol,
    after: param.optional(
      param.text({
        label: "After",
        help: "The part starts after the first of these. Left out, at the start.",
        code: true,
      }),
    ),
    before: param.optional(
      param.text({
        label: "Before",
        help: "The part ends before the next of these. Left out, at the end.",
        code: true,
      }),
    ),
    pattern: param.optional(
      param.text({
        label: "Or by a pattern",
        help: "A regular expression in Java's syntax, used in place of the marks. The result is its first group in brackets, or else the whole match.",
        code: true,
      }),
    ),
    outputCol,
  },

  suggest(table) {
    // A name is often an id, and still holds a title.
    const texts = columnsOfType(table, "text").filter(
      (column) => !["ignored", "target"].includes(roleOf(table, column)),
    );
    for (const column of texts) {
      const found = marksIn(column);
      if (found)
        return {
          inputCol: column.name,
          ...found.marks,
          outputCol: freeName(table, found.isTitle ? "Title" : column.name + SUFFIX),
        };
    }
    const [first] = texts;
    return (
      first && { inputCol: first.name, pattern: "^.", outputCol: freeName(table, `${first.name}_Initial`) }
    );
  },

  outputs(params, input) {
    if (!params.after && !params.before && !params.pattern)
      throw new UserError(
        "Nothing says which part to take. Type the mark that comes before it, the mark that follows it, or both.",
      );
    return pairFields(columnPairs(params, SUFFIX), input, "text");
  },

  async transform(table, params, _fitted, { task, notice }) {
    const output = await addComputed(table, extractTextRecipe, params, task);
    if (params.pattern && (params.after || params.before))
      notice({
        level: "info",
        message: "The pattern is used, and the marks are not.",
        fixes: [{ label: "Use the marks", params: { pattern: undefined } }],
      });
    const { count, examples } = lostCells(output, columnPairs(params, SUFFIX)[0]);
    if (count > 0)
      notice({
        level: "info",
        message: `${countOf(count, "row has", "rows have")} no text ${describeMarks(params)}, so the result is missing: ${examples}.`,
      });
    return output;
  },

  explain: ({ params, read }, { row }) => ({
    working: `the part of ${cellInWords(read[0], row)} ${describeMarks(params)}`,
  }),
  picture: (run, choices) => pictureOfValues(run, choices),
});
