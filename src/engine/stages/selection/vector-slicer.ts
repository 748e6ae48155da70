import { UserError } from "../../problems";
import type { VectorColumn } from "../../table/column";
import { assertWidth } from "../../table/limits";
import { addColumns } from "../../table/table";
import { slotName } from "../../table/vector";
import { countOf, quoted, quotedList } from "../../wording";
import { singleForm } from "../core/column-forms";
import { param } from "../core/params";
import { defineStage } from "../core/stage";
import { newestVector } from "../core/suggestions";
import { inputVector, outputName, suggestVector, vectorOutput } from "../core/vector-input";
import { sliceVector } from "./slice";

const SUFFIX = "_Sliced";

function slotsNamed(vector: VectorColumn, names: readonly string[]): number[] {
  if (names.length === 0) return [];
  assertWidth(vector);
  const known = Array.from({ length: vector.size }, (_, slot) => slotName(vector, slot));
  return names.map((name) => {
    const slot = known.indexOf(name);
    if (slot < 0)
      throw new UserError(
        `${quoted(vector.name)} has no slot named ${quoted(name)}. Choose from ${quotedList(known, 8)}.`,
      );
    if (known.includes(name, slot + 1))
      throw new UserError(
        `${quoted(vector.name)} has several slots named ${quoted(name)}. Give its position (indices) instead.`,
      );
    return slot;
  });
}

export function chosenSlots(
  vector: VectorColumn,
  { indices, names }: { indices: number[]; names: string[] },
): number[] {
  const beyond = indices.find((slot) => slot >= vector.size);
  if (beyond !== undefined) {
    throw new UserError(
      `${quoted(vector.name)} has ${countOf(vector.size, "slot")}, counted from 0, so there is no slot ${beyond}. Take it out of indices.`,
      [{ label: "Take it out", params: { indices: indices.filter((slot) => slot < vector.size) } }],
    );
  }
  const slots = [...indices, ...slotsNamed(vector, names)];
  const seen = new Set<number>();
  for (const slot of slots) {
    if (seen.has(slot))
      throw new UserError(
        `Slot ${slot} (${quoted(slotName(vector, slot))}) is chosen twice. Choose it once.`,
      );
    seen.add(slot);
  }
  return slots;
}

const { inputCol, outputCol } = singleForm("vector");

export const vectorSlicer = defineStage({
  id: "VectorSlicer",
  group: "Select features",
  summary: "Keep the slots that you name",
  description:
    "Copies the chosen slots of a vector into a new one: first those chosen by position, then those chosen by name, in the order given.",
  keywords: ["iloc", "subset features", "pick slots"],
  reference: "Spark",
  maxSlots: Infinity,
  mapsColumns: true,
  params: {
    inputCol,
    indices: param.numbers({
      label: "Positions",
      help: "The slots to keep, counted from 0.",
      default: [],
      integer: true,
      min: 0,
    }),
    names: param.texts({ label: "Names", help: "More slots to keep, by name.", default: [] }),
    outputCol,
  },
  fedBy: "VectorAssembler",
  suggest: (table) =>
    suggestVector(table, newestVector(table), "sliced", ({ size }) => ({ indices: size > 2 ? [0, 2] : [0] })),

  outputs(params) {
    if (params.indices.length + params.names.length === 0) {
      throw new UserError("No slot is chosen. Give at least one position (indices) or name (names).", [
        { label: "Keep the first slot", params: { indices: [0] } },
      ]);
    }
    return vectorOutput(params, SUFFIX);
  },

  transform(table, params) {
    const vector = inputVector(table, params.inputCol);
    return addColumns(table, [
      sliceVector(vector, chosenSlots(vector, params), outputName(params, SUFFIX), table.rowCount),
    ]);
  },

  explain({ input, params }, { slot }) {
    const vector = inputVector(input, params.inputCol);
    return {
      working: `slot ${chosenSlots(vector, params)[slot]} of ${quoted(vector.name)}`,
      note: "copied unchanged",
    };
  },

  async picture({ input, params, added }) {
    const { scoresPicture } = await import("./scores.picture");
    const vector = inputVector(input, params.inputCol);
    return scoresPicture(input, vector, chosenSlots(vector, params), added[0].name);
  },
});
