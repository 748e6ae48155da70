import type { VectorColumn } from "../../table/column";
import { addColumns } from "../../table/table";
import { rowSpan, slotName, slotValue } from "../../table/vector";
import { formatNumber, operand } from "../../wording";
import { singleForm } from "../core/column-forms";
import { param } from "../core/params";
import { defineStage } from "../core/stage";
import { newestVector } from "../core/suggestions";
import { assertWidth, inputVector, outputName, suggestVector, vectorOutput } from "../core/vector-input";
import { monomialCount, powersAt, rowExpander } from "./monomials";
import { storeProducts } from "./product-storage";

const SUFFIX = "_Expanded";
const WAY_OUT = "Lower the degree, or expand fewer features.";

function written(
  vector: VectorColumn,
  place: number,
  degree: number,
  factor: (slot: number) => string,
): string {
  const raised = (exponent: number): string =>
    String(exponent).replace(/\d/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]);
  return powersAt(place, vector.size, degree)
    .map(({ slot, exponent }) => factor(slot) + (exponent > 1 ? raised(exponent) : ""))
    .join(" × ");
}

const { inputCol, outputCol } = singleForm("vector");

export const polynomialExpansion = defineStage({
  id: "PolynomialExpansion",
  group: "Vectors",
  summary: "Add powers and products",
  description:
    "Makes every product of a vector's features up to a degree, so that a linear model can follow a curve. The number of features grows very fast.",
  keywords: ["PolynomialFeatures", "squares", "powers", "quadratic"],
  reference: "Spark",
  mapsColumns: true,
  params: {
    inputCol,
    degree: param.number({
      label: "Degree",
      help: "The most factors in one product. 1 changes nothing.",
      default: 2,
      integer: true,
      min: 1,
      slider: { min: 1, max: 5, step: 1 },
    }),
    outputCol,
  },
  formula: ({ degree }) => String.raw`x^i y^j \cdots,\; i + j + \cdots \le ${degree}`,
  fedBy: "VectorAssembler",
  suggest: (table) => suggestVector(table, newestVector(table, 1000) ?? newestVector(table), "expanded"),
  outputs: (params) => vectorOutput(params, SUFFIX),

  async transform(table, params, _fitted, { task }) {
    const { degree } = params;
    const vector = inputVector(table, params.inputCol);
    const size = monomialCount(vector.size, degree);
    assertWidth(size, WAY_OUT);
    const storage = await storeProducts(
      {
        rowCount: table.rowCount,
        size,
        entriesOf(row) {
          const [start, end] = rowSpan(vector, row);
          return monomialCount(end - start, degree);
        },
        writer: (write) => rowExpander(vector, degree, write),
        wayOut: WAY_OUT,
      },
      task,
    );
    const nameOfSlot = (place: number): string =>
      written(vector, place, degree, (slot) => slotName(vector, slot));
    return addColumns(table, [
      { type: "vector", name: outputName(params, SUFFIX), size, storage, nameOfSlot },
    ]);
  },

  explain({ input, params }, { row, slot: place }) {
    const vector = inputVector(input, params.inputCol);
    const factor = (slot: number): string => {
      const value = slotValue(vector, row, slot);
      return formatNumber(value).includes("e") ? `(${formatNumber(value)})` : operand(value);
    };
    const [first, ...others] = powersAt(place, vector.size, params.degree);
    const isCopy = first.exponent === 1 && others.length === 0;
    return {
      working: written(vector, place, params.degree, factor),
      note: isCopy ? "the feature itself, copied unchanged" : undefined,
    };
  },

  picture: async (run, choices) => (await import("./row-values.picture")).productsPicture(run, choices),
});
