import { UserError } from "../../problems";
import type { NumberColumn } from "../../table/column";
import { assertFits } from "../../table/limits";
import { addColumns, getColumn } from "../../table/table";
import { slotValues } from "../../table/vector";
import { countOf, quoted } from "../../wording";
import { param } from "../core/params";
import { defineStage } from "../core/stage";
import { newestColumn } from "../core/suggestions";
import { packingPicture } from "./packing.picture";

const MOST_COLUMNS = 10_000;

export const vectorToColumns = defineStage({
  id: "VectorToColumns",
  group: "Vectors",
  summary: "A vector back into columns",
  description: "The reverse of VectorAssembler: each slot of a vector becomes a number column of its own.",
  keywords: ["vector_to_array", "unpack", "flatten", "split vector"],
  params: {
    inputCol: param.column({
      label: "Vector",
      help: "The vector to split into columns.",
      accepts: ["vector"],
    }),
    outputCols: param.optional(
      param.texts({
        label: "New columns",
        help: "One name for each slot. Left out, each is named <vector>_<slot>.",
        advanced: true,
      }),
    ),
  },
  formula: () => String.raw`[\,x_1, \ldots, x_n\,] \to x_1, \ldots, x_n`,
  fedBy: "VectorAssembler",

  suggest(table) {
    const vector = newestColumn(table, "vector");
    return vector && { inputCol: vector.name };
  },

  outputs({ inputCol, outputCols }, input) {
    if (!outputCols) return { ...input, open: true };
    return outputCols.map((name) => ({ name, type: "number", sources: [inputCol] }));
  },

  transform(table, { inputCol, outputCols }) {
    const vector = getColumn(table, inputCol, "vector");
    const slots = `${quoted(inputCol)} has ${countOf(vector.size, "slot")}`;
    const wayOut = "Pick the slots you need with VectorSlicer first.";
    if (vector.size > MOST_COLUMNS)
      throw new UserError(`${slots}, too many to make a column of each. ${wayOut}`);
    assertFits(vector.size * table.rowCount, "The new columns", wayOut);
    if (outputCols && outputCols.length !== vector.size) {
      throw new UserError(
        `${slots}, but outputCols has ${countOf(outputCols.length, "name")}. Give one for each.`,
        [{ label: "Name them after the slots", params: { outputCols: undefined } }],
      );
    }
    const used = new Set<string>();
    const columns = Array.from({ length: vector.size }, (_, slot): NumberColumn => {
      let name = outputCols?.[slot] ?? `${inputCol}_${vector.nameOfSlot?.(slot) ?? slot}`;
      while (!outputCols && used.has(name)) name += `_${slot}`;
      used.add(name);
      const values = slotValues(vector, slot, table.rowCount);
      return { type: "number", name, values, categories: vector.categoriesOfSlot?.(slot) };
    });
    return addColumns(table, columns);
  },

  picture({ output, added, params }) {
    return packingPicture(
      output,
      getColumn(output, params.inputCol, "vector"),
      true,
      (slot) => added[slot].name,
    );
  },

  explain: ({ added, params }, { column }) => ({
    working: `slot ${added.findIndex(({ name }) => name === column)}`,
    note: `copied unchanged from ${quoted(params.inputCol)}`,
  }),
});
