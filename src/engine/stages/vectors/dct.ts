import { UserError } from "../../problems";
import { assertFits } from "../../table/limits";
import { addColumns } from "../../table/table";
import { quoted } from "../../wording";
import { singleForm } from "../core/column-forms";
import { allowDense } from "../core/features";
import { param } from "../core/params";
import { defineStage } from "../core/stage";
import { newestVector } from "../core/suggestions";
import { inputVector, outputName, suggestVector, vectorOutput, weightedSum } from "../core/vector-input";
import { amplitude, cosineTable } from "./waves";

const SUFFIX = "_DCT";
const WAY_OUT = "Use a shorter vector or fewer rows.";

const { inputCol, outputCol } = singleForm("vector");

export const dct = defineStage({
  id: "DCT",
  group: "Vectors",
  summary: "A row as a sum of waves",
  description:
    "The discrete cosine transform reads each row's vector as a signal, and says how much of each cosine wave it holds: first the constant part, then waves of increasing frequency. Nothing is lost, and the inverse gives the signal back.",
  keywords: ["discrete cosine transform", "Fourier", "frequency", "spectrum"],
  reference: "Spark",
  mapsColumns: true,
  params: {
    inputCol,
    inverse: param.boolean({ label: "Inverse", help: "Turns waves back into a signal.", default: false }),
    outputCol,
  },
  formula: ({ inverse }) =>
    String.raw`${inverse ? String.raw`x_i = \sum_k c_k z_k` : String.raw`z_k = c_k \sum_i x_i`} \cos\frac{\pi k (2i + 1)}{2n}`,
  fedBy: "VectorAssembler",
  suggest: (table) => suggestVector(table, newestVector(table, 4096), "waves"),
  outputs: (params) => vectorOutput(params, SUFFIX),

  async transform(table, params, _fitted, context) {
    const { inverse } = params;
    const vector = inputVector(table, params.inputCol);
    const { size } = vector;
    if (size === 0) throw new UserError(`${quoted(vector.name)} has no slots. Choose another column.`);
    // Waves are dense by nature, so there is no sparse alternative to hint at.
    allowDense(vector, table.rowCount, WAY_OUT, { ...context, notice: () => {} });
    assertFits(table.rowCount * size, "The waves", WAY_OUT);
    const { cosineTransform } = await import("./cosine-transform");
    const values = await cosineTransform(vector, table.rowCount, inverse, context.task);
    const nameOfSlot = (slot: number): string =>
      inverse ? `point ${slot}` : slot === 0 ? "level" : `wave ${slot}`;
    return addColumns(table, [
      {
        type: "vector",
        name: outputName(params, SUFFIX),
        size,
        nameOfSlot,
        storage: { layout: "dense", values },
      },
    ]);
  },

  explain({ input, params }, { row, slot }) {
    const vector = inputVector(input, params.inputCol);
    const cosines = cosineTable(vector.size);
    const height = (wave: number, point: number): number =>
      amplitude(wave, vector.size) * cosines[(wave * (2 * point + 1)) % cosines.length];
    return {
      working: weightedSum(vector, row, (other) =>
        params.inverse ? height(other, slot) : height(slot, other),
      ),
      note: params.inverse
        ? "each wave's height at this point times its amount"
        : "this wave's height at each point times the value there",
    };
  },

  picture: async (run, choices) => (await import("./row-values.picture")).rowValuesPicture(run, choices),
});
