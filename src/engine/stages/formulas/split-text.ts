import { UserError } from "../../problems";
import type { TextColumn } from "../../table/column";
import { roleOf } from "../../table/roles";
import { columnsOfType, freeName } from "../../table/table";
import { countOf, quoted } from "../../wording";
import { param } from "../core/params";
import { defineStage } from "../core/stage";
import { addComputed, cellInWords, lostCells, pictureOfValues, type Recipe } from "./recipe";
import { patternFor, shareOf, someTexts } from "./text-values";

const SEPARATORS = ["/", "|", ";", ",", "_", ":", "-", ".", " "];
const MOST_SUGGESTED = 4;
const MOST_PIECES = 50;

/** The separator that most of the texts have, the same number of times if there is such a one. */
export function separatorIn(
  column: TextColumn,
): { separator: string; pieces: number; isRegular: boolean } | undefined {
  const texts = someTexts(column);
  const found = SEPARATORS.flatMap((separator) => {
    const counts = texts.map((text) => text.trim().split(separator).length);
    const usual = counts.toSorted((a, b) => a - b)[counts.length >> 1];
    if (shareOf(counts, (count) => count > 1) < 0.8) return [];
    const isRegular = usual <= MOST_SUGGESTED && shareOf(counts, (count) => count === usual) >= 0.9;
    return { separator, pieces: isRegular ? usual : 2, isRegular };
  });
  return found.find(({ isRegular }) => isRegular) ?? found[0];
}

export const splitTextRecipe: Recipe<{ inputCol: string; separator: string; outputCols: string[] }> = (
  { call, column },
  { inputCol, separator, outputCols },
) =>
  outputCols.map((name, at) => {
    const text = call("trim", column(inputCol));
    // Each earlier piece is passed once and for all, so a text with too few is not searched again.
    const rest = `\\A(?>[\\s\\S]*?${patternFor(separator)}){${at}}([\\s\\S]*)`;
    const piece =
      at < outputCols.length - 1
        ? call("split_part", text, separator, at + 1)
        : call("regexp_extract", text, rest, 1);
    return { name, expression: call("nullif", call("trim", piece), "") };
  });

export const splitText = defineStage({
  id: "SplitText",
  group: "Make columns",
  summary: "One text column into several",
  description:
    "Cuts text at a separator, and puts each piece in a column of its own. The last column takes all that is left, and a piece that is not there is missing.",
  keywords: ["text to columns", "separate", "str.split", "delimiter", "split_part"],
  reference: "Spark",
  makesFeatures: true,
  params: {
    inputCol: param.column({ label: "Column", help: "The text to cut.", accepts: ["text"] }),
    separator: param.text({
      label: "Separator",
      help: "The exact text between the pieces. It may be a space.",
      default: " ",
      code: true,
    }),
    outputCols: param.texts({ label: "New columns", help: "A name for each piece, in order." }),
  },

  suggest(table) {
    const splittable = columnsOfType(table, "text")
      .filter((column) => !["ignored", "target"].includes(roleOf(table, column)))
      .map((column) => ({ name: column.name, ...separatorIn(column) }));
    const best =
      splittable.findLast(({ isRegular }) => isRegular) ??
      splittable.findLast(({ separator }) => separator) ??
      splittable.at(-1);
    if (!best) return undefined;
    const outputCols = Array.from({ length: best.pieces ?? 2 }, (_, at) =>
      freeName(table, `${best.name}_${at + 1}`),
    );
    return { inputCol: best.name, separator: best.separator ?? " ", outputCols };
  },

  outputs({ inputCol, separator, outputCols }) {
    if (separator === "")
      throw new UserError("The separator is empty. Type the text that is between the pieces.");
    if (outputCols.length < 2 || outputCols.length > MOST_PIECES || outputCols.includes(""))
      throw new UserError(
        `Name from 2 to ${MOST_PIECES} new columns, one on each line. For just one piece, use ExtractText.`,
      );
    return outputCols.map((name) => ({ name, type: "text", sources: [inputCol] }));
  },

  async transform(table, params, _fitted, { task, notice }) {
    const output = await addComputed(table, splitTextRecipe, params, task);
    const { inputCol, separator, outputCols } = params;
    const { count, examples } = lostCells(output, { input: inputCol, output: outputCols.at(-1)! });
    if (count > 0)
      notice({
        level: "info",
        message: `Cut at ${quoted(separator)}, ${countOf(count, "row has", "rows have")} fewer than ${outputCols.length} pieces: ${examples}.`,
      });
    return output;
  },

  explain: ({ params, read }, { column, row }) => ({
    working: `piece ${params.outputCols.indexOf(column) + 1} of ${cellInWords(read[0], row)}, cut at ${quoted(params.separator)}`,
  }),
  picture: (run, choices) => pictureOfValues(run, choices),
});
