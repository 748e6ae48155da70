import { UserError } from "../../problems";
import { assertFits } from "../../table/limits";
import { addColumns } from "../../table/table";
import { forEachEntry } from "../../table/vector";
import { quoted } from "../../wording";
import { singleForm } from "../core/column-forms";
import { allowDense } from "../core/features";
import { param } from "../core/params";
import { defineStage } from "../core/stage";
import {
  forEachRow,
  inputVector,
  newestVector,
  outputName,
  suggestVector,
  vectorOutput,
  weightedSum,
} from "./vector-input";

const SUFFIX = "_DCT";
const WAY_OUT = "Use a shorter vector or fewer rows.";

/** The scale that gives a wave length 1. */
const amplitude = (wave: number, size: number): number => Math.sqrt((wave === 0 ? 1 : 2) / size);

/** One period holds every angle that is needed, and its zeros are exact. */
function cosineTable(size: number): Float64Array {
  return new Float64Array(4 * size).map((_, step) =>
    step % (2 * size) === size ? 0 : Math.cos((Math.PI * step) / (2 * size)),
  );
}

const { inputCol, outputCol } = singleForm("vector");

export const dct = defineStage({
  id: "DCT",
  group: "Vectors",
  summary: "A row as a sum of waves",
  description:
    "The discrete cosine transform reads each row's vector as a signal, and says how much of each cosine wave it holds: first the level, then ever faster waves. Nothing is lost, and the inverse gives the signal back.",
  origin: "Spark",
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
    const cosines = cosineTable(size);
    const values = new Float64Array(table.rowCount * size);
    await forEachRow(table.rowCount, vector.storage.values.length * size, context.task, (row) => {
      const start = row * size;
      forEachEntry(vector, row, (slot, value) => {
        const weight = inverse ? value * amplitude(slot, size) : value;
        const stride = inverse ? 2 * slot : 2 * slot + 1;
        for (let at = 0, step = inverse ? slot : 0; at < size; at++, step += stride) {
          if (step >= cosines.length) step -= cosines.length;
          values[start + at] += weight * cosines[step];
        }
      });
      if (!inverse) for (let wave = 0; wave < size; wave++) values[start + wave] *= amplitude(wave, size);
    });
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

  picture: async (run, choices) =>
    (await import("../../summaries/pictures/row-values")).rowValuesPicture(run, choices),
});
