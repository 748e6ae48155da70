import { addColumns, getColumn } from "../../table/table";
import { tokensAt } from "../../table/text";
import { quoted } from "../../wording";
import { columnPairs, pairFields, singleForm } from "../core/column-forms";
import { defineStage } from "../core/stage";
import { newestColumn } from "../core/suggestions";
import { HashedSlots, hashedSlotsOf, numFeaturesParam, slotFormula, suggestedSlotCount } from "./hashing";
import { binaryParam, countTerms, pictureOfTerms } from "./term-counts";
import { completeTokens, outputName, suggestTokens, tokenCounts } from "./tokens";

const SUFFIX = "_TF";

const { inputCol, outputCol } = singleForm("tokens");

export const hashingTF = defineStage({
  id: "HashingTF",
  group: "Text",
  summary: "Count words in hashed slots",
  description:
    "Counts each row's words into a vector of fixed length, where a word's hash picks its slot. It needs no vocabulary, but different words can collide in one slot.",
  keywords: ["HashingVectorizer", "hashing trick", "term frequency", "bag of words"],
  reference: "Spark",
  mapsColumns: true,
  params: { inputCol, numFeatures: numFeaturesParam, binary: binaryParam, outputCol },
  formula: slotFormula,
  suggest: (table) =>
    suggestTokens(table, "tf", {
      numFeatures: suggestedSlotCount(newestColumn(table, "tokens")?.dictionary.length ?? 0),
    }),
  fedBy: "Tokenizer",
  outputs: (params, input) => pairFields(columnPairs(params, SUFFIX), input, "vector"),

  async transform(table, params, _fitted, { task }) {
    const column = completeTokens(table, params.inputCol);
    const [slots, counts] = [new HashedSlots(params.numFeatures), tokenCounts(column)];
    const slotOfCode = Int32Array.from(column.dictionary, (term, code) =>
      counts[code] ? slots.add(term) : -1,
    );
    const storage = await countTerms(column, slotOfCode, task, (count) => (params.binary ? 1 : count));
    const { size, nameOfSlot } = slots;
    return addColumns(table, [
      { type: "vector", name: outputName(params, SUFFIX), size, nameOfSlot, storage },
    ]);
  },

  explain({ output, params }, { column, row, slot }) {
    const slots = hashedSlotsOf(getColumn(output, column, "vector"))!;
    const counts = new Map(slots.terms.get(slot)?.map((term) => [term, 0]));
    for (const token of tokensAt(getColumn(output, params.inputCol, "tokens"), row))
      if (counts.has(token)) counts.set(token, counts.get(token)! + 1);
    const present = [...counts].filter(([, count]) => count > 0);
    const parts = present.slice(0, 6).map(([term, count]) => `${count} × ${quoted(term)}`);
    const sum = [...parts, ...(present.length > 6 ? ["…"] : [])].join(" + ") || "no word of this row";
    return {
      working: params.binary && parts.length > 0 ? `min(1, ${sum})` : sum,
      note: slots.describe(slot),
    };
  },
  picture: (run, choices) => pictureOfTerms(run, choices),
});
