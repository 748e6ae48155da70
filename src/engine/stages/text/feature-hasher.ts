import { UnsuitableColumns } from "../../problems";
import { type Column, type ColumnType, isMissing } from "../../table/column";
import { assertFits } from "../../table/limits";
import { latestVersions } from "../../table/lineage";
import { numberAt } from "../../table/linear";
import { addColumns, freeName, getColumn } from "../../table/table";
import { textAt } from "../../table/text";
import { SparseBuilder } from "../../table/vector";
import { operand } from "../../wording";
import { javaDoubleText } from "../core/java-text";
import { param } from "../core/params";
import { defineStage } from "../core/stage";
import { measurementColumns, candidateColumns } from "../core/suggestions";
import { HashedSlots, hashedSlotsOf, numFeaturesParam, slotFormula, suggestedSlotCount } from "./hashing";
import { pictureOfTerms } from "./term-counts";
import { eachRow } from "./tokens";

const ACCEPTS: ColumnType[] = ["number", "text", "boolean"];

/** What a cell adds, and under which term: a number under its column's name, a category 1 under `name=value`. */
function entryOf(column: Column, row: number, categoricalCols: string[] = []): [string, number] | undefined {
  if (isMissing(column, row)) return undefined;
  const { name } = column;
  if (column.type === "text") return [`${name}=${textAt(column, row)}`, 1];
  if (column.type !== "number")
    return [`${name}=${column.type === "boolean" && column.values[row] === 1}`, 1];
  const value = numberAt(column, row);
  return categoricalCols.includes(name) ? [`${name}=${javaDoubleText(value)}`, 1] : [name, value];
}

export const featureHasher = defineStage({
  id: "FeatureHasher",
  group: "Text",
  summary: "Hash any columns into one vector",
  description:
    "Puts numbers and categories into one vector of fixed length without learning anything. A number goes to the slot of its column's name, and a category adds 1 to the slot of “column=value”. Missing values add nothing.",
  keywords: ["hashing trick", "hash encoding", "high cardinality"],
  reference: "Spark",
  params: {
    inputCols: param.columns({ label: "Columns", help: "The columns to hash.", accepts: ACCEPTS }),
    numFeatures: numFeaturesParam,
    categoricalCols: param.optional(
      param.columns({
        label: "Numbers that are categories",
        help: "Those of the chosen columns whose numbers are labels, not amounts.",
        accepts: ACCEPTS,
        advanced: true,
      }),
    ),
    outputCol: param.name({ label: "New column", help: "The vector to add.", default: "hashed" }),
  },
  formula: slotFormula,
  suggest(table) {
    const texts = candidateColumns(table, "text", "boolean");
    const repeating = texts.filter(
      (column) => column.type !== "text" || column.dictionary.length < table.rowCount,
    );
    const labels = (repeating.length > 0 ? repeating : texts).slice(0, 6);
    const columns = [
      ...labels,
      ...latestVersions(measurementColumns(table)).slice(0, labels.length > 0 ? 2 : 8),
    ];
    if (columns.length === 0) return undefined;
    const termCount = columns.reduce(
      (sum, column) => sum + (column.type === "text" ? column.dictionary.length : 1),
      0,
    );
    return {
      inputCols: columns.map((column) => column.name),
      numFeatures: suggestedSlotCount(termCount),
      outputCol: freeName(table, "hashed"),
    };
  },
  outputs({ inputCols, outputCol }) {
    if (inputCols.length === 0) throw new UnsuitableColumns("No column is chosen. Choose at least one.");
    return [{ name: outputCol, type: "vector", sources: inputCols }];
  },

  async transform(table, params, _fitted, { task }) {
    const columns = params.inputCols.map((name) => getColumn(table, name));
    assertFits(table.rowCount * columns.length, "The hashed vector", "Choose fewer columns.");
    const [slots, sparse] = [new HashedSlots(params.numFeatures), new SparseBuilder()];
    const slotOfTerm = new Map<string, number>();
    await eachRow(table.rowCount, task, (row) => {
      const sums = new Map<number, number>();
      for (const column of columns) {
        const entry = entryOf(column, row, params.categoricalCols);
        if (!entry) continue;
        let slot = slotOfTerm.get(entry[0]);
        if (slot === undefined) slotOfTerm.set(entry[0], (slot = slots.add(entry[0])));
        sums.set(slot, (sums.get(slot) ?? 0) + entry[1]);
      }
      for (const slot of [...sums.keys()].sort((a, b) => a - b)) sparse.add(slot, sums.get(slot)!);
      sparse.endRow();
    });
    const { size, nameOfSlot } = slots;
    return addColumns(table, [
      { type: "vector", name: params.outputCol, size, nameOfSlot, storage: sparse.finish() },
    ]);
  },

  explain({ output, params }, { column, row, slot }) {
    const slots = hashedSlotsOf(getColumn(output, column, "vector"))!;
    const parts = params.inputCols.flatMap((name) => {
      const entry = entryOf(getColumn(output, name), row, params.categoricalCols);
      return entry && slots.terms.get(slot)?.includes(entry[0])
        ? [`${operand(entry[1])} for ${entry[0]}`]
        : [];
    });
    return { working: parts.join(" + ") || "nothing of this row", note: slots.describe(slot) };
  },
  picture: (run, choices) => pictureOfTerms(run, choices),
});
