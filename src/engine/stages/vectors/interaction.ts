import { UnsuitableColumns, UserError } from "../../problems";
import { latestVersions } from "../../table/lineage";
import { missingCount } from "../../table/statistics";
import { addColumns, freeName, getColumn } from "../../table/table";
import { operand, quoted } from "../../wording";
import { assertNoneMissing } from "../core/invalid";
import { param } from "../core/params";
import { defineStage } from "../core/stage";
import { hasExtraIndex, indexColumns, measurementColumns, newestVector } from "../core/suggestions";
import { assertWidth } from "../core/vector-input";
import { type Factor, factorOf } from "./factors";
import { storeProducts, type Write } from "./product-storage";

const WAY_OUT = "Choose fewer or narrower columns.";

/** The last factor varies fastest. */
function written(
  factors: readonly Factor[],
  place: number,
  write: (factor: Factor, slot: number) => string,
): string {
  const parts: string[] = [];
  for (const factor of factors.toReversed()) {
    parts.unshift(write(factor, place % factor.size));
    place = Math.floor(place / factor.size);
  }
  return parts.join(" × ");
}

function rowMultiplier(factors: readonly Factor[], write: Write): (row: number) => void {
  const multiply = (row: number, depth: number, place: number, product: number): void => {
    if (depth === factors.length) return write(place, product);
    const factor = factors[depth];
    factor.forEachEntry(row, (slot, value) =>
      multiply(row, depth + 1, place * factor.size + slot, product * value),
    );
  };
  return (row) => multiply(row, 0, 0, 1);
}

export const interaction = defineStage({
  id: "Interaction",
  group: "Vectors",
  summary: "Multiply columns together",
  description:
    "Takes one value from each column, in every possible way, and multiplies them. An indexed category counts as one 0-or-1 value for each category, so each category gets its own copy of the other columns.",
  keywords: ["feature cross", "cross product", "interaction terms", "multiply"],
  reference: "Spark",
  params: {
    inputCols: param.columns({
      label: "Columns",
      help: "The columns to multiply. The last varies fastest.",
      accepts: ["number", "vector"],
    }),
    outputCol: param.name({
      label: "New column",
      help: "The vector of products to add.",
      default: "products",
    }),
  },
  formula: () => String.raw`z_{ij} = a_i \times b_j`,
  fedBy: "VectorAssembler",

  suggest(table) {
    const numbers = latestVersions(measurementColumns(table)).slice(0, 2);
    const category = indexColumns(table).findLast((column) => !hasExtraIndex(column));
    const vector = newestVector(table, 1000);
    const complete = [category, vector, ...numbers].filter((column) => column && missingCount(column) === 0);
    const inputCols = [...new Set(complete)].slice(0, 2).map((column) => column!.name);
    return inputCols.length === 2 ? { inputCols, outputCol: freeName(table, "products") } : undefined;
  },

  outputs({ inputCols, outputCol }) {
    if (inputCols.length === 0)
      throw new UnsuitableColumns("No column is chosen. Choose at least one (inputCols).");
    const repeated = inputCols.find((name, at) => inputCols.indexOf(name) !== at);
    if (repeated !== undefined)
      throw new UserError(
        `${quoted(repeated)} is chosen twice. Choose it once, or use PolynomialExpansion for squares.`,
      );
    return [{ name: outputCol, type: "vector", sources: inputCols }];
  },

  async transform(table, { inputCols, outputCol }, _fitted, { task }) {
    for (const name of inputCols) assertNoneMissing(table, getColumn(table, name));
    const factors = inputCols.map((name) => factorOf(table, name));
    const size = factors.reduce((product, factor) => product * factor.size, 1);
    assertWidth(size, WAY_OUT);
    const storage = await storeProducts(
      {
        rowCount: table.rowCount,
        size,
        entriesOf: (row) => factors.reduce((product, factor) => product * factor.entryCount(row), 1),
        writer: (write) => rowMultiplier(factors, write),
        wayOut: WAY_OUT,
      },
      task,
    );
    const nameOfSlot = (place: number): string =>
      written(factors, place, (factor, slot) => factor.name(slot));
    return addColumns(table, [{ type: "vector", name: outputCol, size, storage, nameOfSlot }]);
  },

  explain({ input, params }, { row, slot: place }) {
    const factors = params.inputCols.map((name) => factorOf(input, name));
    return { working: written(factors, place, (factor, slot) => operand(factor.valueAt(row, slot))) };
  },

  picture: async (run, choices) => (await import("./row-values.picture")).productsPicture(run, choices),
});
