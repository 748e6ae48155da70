import * as z from "zod/mini";
import { UserError } from "../../problems";
import type { VectorColumn } from "../../table/column";
import { addColumns, getColumn, type Table } from "../../table/table";
import { slotName, slotValue } from "../../table/vector";
import { countOf, formatNumber, listOf, quoted } from "../../wording";
import { columnPairs, pairFields, singleForm, suggestSingle } from "../core/column-forms";
import { assertNoneMissing, handleInvalidParam, namedRows, SKIP_ROWS, skipRows } from "../core/invalid";
import { param } from "../core/params";
import { FIT_AGAIN } from "../core/pinned";
import { defineStage, LEARNED_ROWS } from "../core/stage";
import { newestVector } from "../core/suggestions";
import {
  categoriesOfMap,
  categoryMapOf,
  type CategoryMaps,
  distinctReader,
  valuesOfMap,
} from "./category-maps";

const SUFFIX = "_Indexed";

function unseenError(table: Table, vector: VectorColumn, row: number, slot: number): UserError {
  const value = slotValue(vector, row, slot);
  const shown = Number.isNaN(value) ? "a missing value" : formatNumber(value, 15);
  return new UserError(
    `${quoted(slotName(vector, slot))} holds ${shown} (${namedRows(table, [row])}), which is not one of its categories. Give such values an extra index, or skip these rows (handleInvalid).`,
    [{ label: "Give them an extra index", params: { handleInvalid: "keep" } }, SKIP_ROWS],
  );
}

const { inputCol, outputCol } = singleForm("vector");

export const vectorIndexer = defineStage({
  id: "VectorIndexer",
  group: "Categories",
  summary: "Find the categories in a vector",
  description:
    "Treats each slot with few different values as a category, and renumbers those values 0, 1, 2… Zero always stays 0. The other slots are left as they are.",
  keywords: ["categorical features", "ordinal encoding"],
  reference: "Spark",
  mapsColumns: true,
  params: {
    inputCol,
    maxCategories: param.number({
      label: "Most categories",
      help: "A slot with more different values than this is continuous.",
      default: 20,
      integer: true,
      min: 2,
      slider: { min: 2, max: 100, step: 1 },
    }),
    handleInvalid: {
      ...handleInvalidParam("Missing or unseen values", "Extra index"),
      transformOnly: true,
    },
    outputCol,
  },
  fitted: {
    numFeatures: param.number({ label: "Slots", help: "The size of the vector.", integer: true, min: 0 }),
    categoryMaps: param.json<CategoryMaps>({
      label: "Categories",
      help: "For each categorical slot, the index of each value.",
      schema: z.record(z.string(), z.record(z.string(), z.number())),
      expects: 'an object such as {"2": {"0.0": 0, "5.0": 1}}',
    }),
  },
  fedBy: "VectorAssembler",

  suggest(table) {
    const vector = newestVector(table);
    if (!vector) return undefined;
    const mayMeetUnseen = table.isTest || vector.storage.values.includes(NaN);
    return {
      ...suggestSingle(table, vector, vector.name + SUFFIX),
      handleInvalid: mayMeetUnseen ? "keep" : undefined,
    };
  },
  outputs: (params, input) => pairFields(columnPairs(params, SUFFIX), input),

  async fit(training, params, { task }) {
    const vector = getColumn(training, params.inputCol, "vector");
    assertNoneMissing(training, vector);
    const distinctOf = distinctReader(vector, training.rowCount);
    const slotsPerCheckpoint = Math.ceil(vector.size / 50);
    const categoryMaps: CategoryMaps = {};
    for (let slot = 0; slot < vector.size; slot++) {
      if (slot % slotsPerCheckpoint === 0) await task.checkpoint(slot / vector.size);
      const distinct = distinctOf(slot, params.maxCategories);
      if (distinct.size <= params.maxCategories) categoryMaps[slot] = categoryMapOf(distinct);
    }
    return { numFeatures: vector.size, categoryMaps };
  },

  async transform(table, params, { numFeatures, categoryMaps }, context) {
    const { handleInvalid } = params;
    const [{ input, output }] = columnPairs(params, SUFFIX);
    const vector = getColumn(table, input, "vector");
    const { size, nameOfSlot } = vector;
    assertNoneMissing(table, vector);
    if (size !== numFeatures) {
      throw new UserError(
        `The stage was fitted on ${countOf(numFeatures, "slot")}, but ${quoted(input)} has ${size}. Fit again.`,
        [FIT_AGAIN],
      );
    }
    const { indexEntries, lookupsOf } = await import("./index-entries");
    const hasUnseen = new Uint8Array(table.rowCount);
    const storage = indexEntries(vector, table.rowCount, lookupsOf(categoryMaps, size), (row, slot) => {
      if (handleInvalid === "error") throw unseenError(table, vector, row, slot);
      hasUnseen[row] = 1;
    });
    const categoriesOfSlot: VectorColumn["categoriesOfSlot"] = (slot) =>
      categoryMaps[slot]
        ? categoriesOfMap(categoryMaps[slot], handleInvalid === "keep")
        : vector.categoriesOfSlot?.(slot);
    const indexed = addColumns(table, [
      { type: "vector", name: output, size, storage, nameOfSlot, categoriesOfSlot },
    ]);
    if (handleInvalid !== "skip") return indexed;
    return skipRows(indexed, (row) => hasUnseen[row] === 1, "with a missing or unseen value", context);
  },

  learned({ input, params, fitted: { numFeatures, categoryMaps } }) {
    const vector = getColumn(input, params.inputCol, "vector");
    const rows = Array.from({ length: Math.min(numFeatures, LEARNED_ROWS) }, (_, slot) => {
      const steps =
        categoryMaps[slot] &&
        valuesOfMap(categoryMaps[slot]).map((value, index) => `${formatNumber(value, 6)} → ${index}`);
      return [slotName(vector, slot), steps ? "categorical" : "continuous", steps ? listOf(steps, 20) : ""];
    });
    return [{ header: ["Feature", "Found to be", "Value → index"], rows, totalRows: numFeatures }];
  },

  explain({ output, params, fitted }, { row, slot }) {
    const value = slotValue(getColumn(output, params.inputCol, "vector"), row, slot);
    const map = fitted.categoryMaps[slot];
    if (!map) return { working: formatNumber(value), note: "a continuous feature is left as it is" };
    const values = valuesOfMap(map);
    const all = countOf(values.length, "category", "categories");
    return {
      working: `index of ${formatNumber(value)}`,
      note:
        values.indexOf(value) < 0
          ? `unseen, so it comes after the ${all}`
          : `its place among ${all}: zero first, then rising`,
    };
  },

  async picture(run) {
    const { categoricalPicture } = await import("./vector-indexer.picture");
    return categoricalPicture(run);
  },
});
