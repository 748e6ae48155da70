import { UserError } from "../../problems";
import { addColumns } from "../../table/table";
import { slotValue } from "../../table/vector";
import { countOf, operand, quoted } from "../../wording";
import { singleForm } from "../core/column-forms";
import { mapVector } from "../core/features";
import { param } from "../core/params";
import { defineStage } from "../core/stage";
import { newestVector } from "../core/suggestions";
import { inputVector, outputName, suggestVector, vectorOutput } from "../core/vector-input";

const SUFFIX = "_Weighted";

/** As many as anyone would edit by hand. */
const MOST_OFFERED_WEIGHTS = 1024;

const { inputCol, outputCol } = singleForm("vector");

export const elementwiseProduct = defineStage({
  id: "ElementwiseProduct",
  group: "Vectors",
  summary: "A weight for each feature",
  description:
    "Multiplies each slot of a vector by a weight that you give, the same in every row. A weight of 0 makes a feature 0.",
  keywords: ["Hadamard product", "weights", "multiply"],
  reference: "Spark",
  mapsColumns: true,
  params: {
    inputCol,
    scalingVec: param.numbers({ label: "Weights", help: "One for each slot, in order." }),
    outputCol,
  },
  formula: () => String.raw`z_i = w_i \, x_i`,
  fedBy: "VectorAssembler",
  suggest: (table) =>
    suggestVector(table, newestVector(table, MOST_OFFERED_WEIGHTS), "weighted", ({ size }) => ({
      scalingVec: Array.from({ length: size }, (_, slot) => [2, 1, 0.5][slot % 3]),
    })),
  outputs: (params) => vectorOutput(params, SUFFIX),

  async transform(table, params, _fitted, context) {
    const { scalingVec } = params;
    const vector = inputVector(table, params.inputCol);
    if (scalingVec.length !== vector.size) {
      const resized = Array.from({ length: vector.size }, (_, slot) => scalingVec[slot] ?? 1);
      const label =
        scalingVec.length < vector.size ? "Give the rest a weight of 1" : "Drop the extra weights";
      throw new UserError(
        `scalingVec has ${countOf(scalingVec.length, "weight")}, but ${quoted(vector.name)} has ${countOf(vector.size, "slot")}. Give one for each.`,
        vector.size <= MOST_OFFERED_WEIGHTS ? [{ label, params: { scalingVec: resized } }] : [],
      );
    }
    const weigh = (slot: number, value: number): number => value * scalingVec[slot];
    return addColumns(table, [
      await mapVector(vector, outputName(params, SUFFIX), table.rowCount, weigh, context),
    ]);
  },

  explain: ({ input, params }, { row, slot }) => ({
    working: `${operand(params.scalingVec[slot])} × ${operand(slotValue(inputVector(input, params.inputCol), row, slot))}`,
    note: "this slot's weight times its value",
  }),
});
