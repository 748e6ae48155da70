import * as z from "zod/mini";
import type { VectorColumn } from "../../table/column";
import { addColumns, columnsOfType, getColumn, type Table } from "../../table/table";
import { slotName, slotValue } from "../../table/vector";
import { countOf, formatNumber, operand } from "../../wording";
import { columnPairs, pairFields, singleForm, suggestSingle } from "../core/column-forms";
import { assertOnePerFeature } from "../core/features";
import { assertNoneMissing } from "../core/invalid";
import { param } from "../core/params";
import { defineStage, LEARNED_ROWS } from "../core/stage";
import { candidateColumns } from "../core/suggestions";
import { pictureOfTerms } from "./term-counts";
import { outputName } from "./tokens";

const SUFFIX = "_IDF";

/** Lists as long as a hashed vector are too long for a text field. */
const perSlot = { schema: z.array(z.number()), expects: "a list of finite numbers" };

function completeVector(table: Table, name: string): VectorColumn {
  const vector = getColumn(table, name, "vector");
  assertNoneMissing(table, vector);
  return vector;
}

/** The slot of the value at a position in storage. */
function slotReader({ storage, size }: VectorColumn): (at: number) => number {
  return storage.layout === "sparse" ? (at) => storage.indices[at] : (at) => at % size;
}

const { inputCol, outputCol } = singleForm("vector");

/**
 * Spärck Jones (1972), "A Statistical Interpretation of Term Specificity and Its Application in Retrieval".
 */
export const idf = defineStage({
  id: "IDF",
  group: "Text",
  summary: "Give rare words more weight",
  description:
    "Multiplies each count x by a weight for a word that is in d of the m rows: large for a rare word, and 0 for one in every row. After HashingTF or CountVectorizer, this gives TF-IDF.",
  keywords: ["TF-IDF", "TfidfVectorizer", "TfidfTransformer", "inverse document frequency"],
  reference: "Spark",
  maxSlots: 2 ** 25,
  mapsColumns: true,
  params: {
    inputCol,
    minDocFreq: param.number({
      label: "In at least (rows)",
      help: "A word in fewer rows gets the weight 0.",
      default: 0,
      min: 0,
      integer: true,
      slider: { min: 0, max: 20, step: 1 },
    }),
    outputCol,
  },
  fitted: {
    idf: param.json({ label: "Weights", help: "One for each slot.", ...perSlot }),
    docFreq: param.optional(param.json({ label: "Rows with it", help: "One for each slot.", ...perSlot })),
    numDocs: param.optional(
      param.number({ label: "Rows", help: "The rows learned from.", min: 0, integer: true }),
    ),
  },
  formula: () => String.raw`z = x \cdot \ln\frac{m + 1}{d + 1}`,
  suggest(table) {
    const holdsCounts = ({ storage }: VectorColumn): boolean =>
      storage.values.subarray(0, 1000).every((value) => Number.isInteger(value) && value >= 0);
    const vectors = candidateColumns(table, "vector");
    const fallback = columnsOfType(table, "tokens").length > 0 ? undefined : vectors.at(-1);
    return suggestSingle(table, vectors.findLast(holdsCounts) ?? fallback, "tfidf");
  },
  fedBy: "CountVectorizer",
  outputs: (params, input) => pairFields(columnPairs(params, SUFFIX), input, "vector"),

  fit(training, params) {
    const vector = completeVector(training, params.inputCol);
    const [frequencies, slotAt] = [new Uint32Array(vector.size), slotReader(vector)];
    const { values } = vector.storage;
    for (let at = 0; at < values.length; at++) if (values[at] > 0) frequencies[slotAt(at)]++;
    const [docFreq, numDocs] = [Array.from(frequencies), training.rowCount];
    return {
      idf: docFreq.map((rows) => (rows < params.minDocFreq ? 0 : Math.log((numDocs + 1) / (rows + 1)))),
      docFreq: docFreq.map((rows) => (rows < params.minDocFreq ? 0 : rows)),
      numDocs,
    };
  },

  transform(table, params, fitted) {
    const vector = completeVector(table, params.inputCol);
    const { size, nameOfSlot, storage } = vector;
    assertOnePerFeature("idf", fitted.idf, size);
    if (fitted.docFreq) assertOnePerFeature("docFreq", fitted.docFreq, size);
    const slotAt = slotReader(vector);
    const values = storage.values.slice();
    for (let at = 0; at < values.length; at++) values[at] *= fitted.idf[slotAt(at)];
    const name = outputName(params, SUFFIX);
    return addColumns(table, [{ type: "vector", name, size, nameOfSlot, storage: { ...storage, values } }]);
  },

  learned({ input, params, fitted: { idf: weights, docFreq } }) {
    const vector = getColumn(input, params.inputCol, "vector");
    const slots = [...weights.keys()]
      .filter((slot) => docFreq?.[slot] !== 0)
      .sort((a, b) => weights[a] - weights[b]);
    const rows = slots
      .slice(0, LEARNED_ROWS)
      .map((slot) => [slotName(vector, slot), slot, docFreq?.[slot] ?? NaN, weights[slot]]);
    const title = "The slots in use, most common first";
    return [{ title, header: ["Term", "Slot", "Rows with it", "Weight"], rows, totalRows: slots.length }];
  },

  explain({ input, params, fitted: { idf: weights, docFreq, numDocs }, pinned }, { row, slot }) {
    const count = formatNumber(slotValue(getColumn(input, params.inputCol, "vector"), row, slot));
    if (pinned || !docFreq || numDocs === undefined)
      return { working: `${count} × ${operand(weights[slot])}`, note: "the weight is pinned" };
    if (docFreq[slot] < params.minDocFreq)
      return { working: `${count} × 0`, note: `it is in fewer than ${countOf(params.minDocFreq, "row")}` };
    return {
      working: `${count} × ln((${numDocs} + 1) ÷ (${docFreq[slot]} + 1))`,
      note: `it is in ${formatNumber(docFreq[slot])} of the ${countOf(numDocs, "row")} learned from`,
    };
  },
  picture: (run, choices) => pictureOfTerms(run, choices, run.fitted.idf),
});
