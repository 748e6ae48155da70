import { inBatches } from "../../batches";
import type { Column, VectorColumn } from "../../table/column";
import { rowsWhere } from "../../table/rows";
import { addColumns, type Table } from "../../table/table";
import { rowSpan } from "../../table/vector";
import type { Task } from "../../task";
import { formatNumber, operand, quoted } from "../../wording";
import { eachFeature, type Features } from "../core/features";
import { assertNoneMissing, namedRows } from "../core/invalid";
import { param } from "../core/params";
import { defineStage, type StageContext } from "../core/stage";
import {
  featureAt,
  type FeatureWise,
  featureWiseOutputs,
  featureWiseParams,
  inputFeatures,
  outputNames,
  suggestFeatureWise,
} from "../core/feature-wise";

const SUFFIX = "_Normalized";

/** Entries are divided by the largest first, so that their powers neither overflow nor vanish. */
function norm(entries: Float64Array, p: number, start = 0, end = entries.length): number {
  let largest = 0;
  for (let at = start; at < end; at++) if (Math.abs(entries[at]) > largest) largest = Math.abs(entries[at]);
  if (p === Infinity) return largest;
  const isOrdinary = p <= 2 && largest > 1e-140 && largest < 1e140;
  const unit = isOrdinary || largest === 0 || largest === Infinity ? 1 : largest;
  let sum = 0;
  for (let at = start; at < end; at++) {
    const size = Math.abs(entries[at]) / unit;
    sum += p === 1 ? size : p === 2 ? size * size : size ** p;
  }
  return unit * (p === 2 ? Math.sqrt(sum) : sum ** (1 / p));
}

/** The entries of a row that may be other than zero. */
function entriesOf(features: Features, row: number): Float64Array {
  const { vector } = features;
  if (vector) return vector.storage.values.subarray(...rowSpan(vector, row));
  return Float64Array.from(eachFeature(features, (feature) => features.at(feature, row)));
}

/** Fills `lengths` and gives the divided entries. A row of zeros counts as length 1, here and below. */
async function divideVector(
  vector: VectorColumn,
  p: number,
  lengths: Float64Array,
  task: Task,
): Promise<Float64Array> {
  const stored = vector.storage.values;
  const values = new Float64Array(stored.length);
  await inBatches(lengths.length, stored.length, task, (first, last) => {
    for (let row = first; row < last; row++) {
      const [start, end] = rowSpan(vector, row);
      const length = norm(stored, p, start, end);
      lengths[row] = length === 0 ? 1 : length;
      for (let at = start; at < end; at++) values[at] = stored[at] / lengths[row];
    }
  });
  return values;
}

async function divideColumns(
  columns: Float64Array[],
  p: number,
  lengths: Float64Array,
  task: Task,
): Promise<Float64Array[]> {
  const results = columns.map(() => new Float64Array(lengths.length));
  const entries = new Float64Array(columns.length);
  await inBatches(lengths.length, lengths.length * columns.length, task, (first, last) => {
    for (let row = first; row < last; row++) {
      for (let at = 0; at < entries.length; at++) entries[at] = columns[at][row];
      const length = norm(entries, p);
      lengths[row] = length === 0 ? 1 : length;
      for (let at = 0; at < entries.length; at++) results[at][row] = entries[at] / lengths[row];
    }
  });
  return results;
}

function warn(
  table: Table,
  params: FeatureWise,
  features: Features,
  lengths: Float64Array,
  context: StageContext,
): void {
  if (features.count === 1) {
    const { inputCol, inputCols, outputCol, outputCols } = params;
    context.notice({
      level: "warning",
      message: `Normalizer works on rows, and each row here is the one value ${quoted(features.name(0))}, so it becomes ±1. Add columns, or use a scaler that works on columns.`,
      fixes: [
        {
          label: "Use MinMaxScaler",
          replaceWith: { stage: "MinMaxScaler", params: { inputCol, inputCols, outputCol, outputCols } },
        },
      ],
    });
  }
  const unmeasured = rowsWhere(table.rowCount, (row) => !Number.isFinite(lengths[row]));
  if (unmeasured.length > 0) {
    const message = `A row with a missing or infinite value has no length, so its results are missing: ${namedRows(table, unmeasured)}.`;
    context.notice({ level: "warning", message });
  }
}

const { inputCol, inputCols, ...naming } = featureWiseParams(SUFFIX);

export const normalizer = defineStage({
  id: "Normalizer",
  group: "Scale rows",
  summary: "Each row to length 1",
  description:
    "Works on rows, not columns: it divides each row by that row's own length, so only the proportions within the row remain. A row of zeros stays as it is.",
  keywords: ["unit norm", "unit vector", "unit length", "L1", "L2", "normalize rows", "cosine"],
  reference: "Spark",
  maxSlots: Infinity,
  mapsColumns: true,
  params: {
    inputCol,
    inputCols,
    p: param.number({
      label: "Norm",
      help: "How length is measured: 1 adds the absolute values, 2 is the Euclidean length, and ∞ takes the largest absolute value.",
      default: 2,
      min: 1,
      infinite: true,
      slider: { min: 1, max: 10, step: 0.1 },
    }),
    ...naming,
  },
  formula({ p }) {
    if (p === Infinity) return String.raw`z_i = \frac{x_i}{\max_j |x_j|}`;
    if (p === 1) return String.raw`z_i = \frac{x_i}{\sum_j |x_j|}`;
    if (p === 2) return String.raw`z_i = \frac{x_i}{\sqrt{\sum_j x_j^2}}`;
    return String.raw`z_i = \frac{x_i}{\left(\sum_j |x_j|^{${p}}\right)^{1/${p}}}`;
  },
  fedBy: "VectorAssembler",

  suggest: (table) => suggestFeatureWise(table, SUFFIX),
  outputs: featureWiseOutputs,

  async transform(table, params, _fitted, context) {
    const features = inputFeatures(table, params);
    const { vector } = features;
    const [names, lengths] = [outputNames(params), new Float64Array(table.rowCount)];
    let added: Column[];
    if (vector) {
      assertNoneMissing(table, vector);
      const values = await divideVector(vector, params.p, lengths, context.task);
      const { size, nameOfSlot, storage } = vector;
      added = [{ type: "vector", name: names[0], size, nameOfSlot, storage: { ...storage, values } }];
    } else {
      const results = await divideColumns(
        eachFeature(features, features.values),
        params.p,
        lengths,
        context.task,
      );
      added = results.map((values, at) => ({ type: "number", name: names[at], values }));
    }
    warn(table, params, features, lengths, context);
    return addColumns(table, added);
  },

  explain({ input, params }, address) {
    const { p } = params;
    const features = inputFeatures(input, params);
    const entries = entriesOf(features, address.row);
    const length = norm(entries, p);
    if (length === 0) return { working: "0", note: "a row of zeros stays as it is" };
    const term = (entry: number): string => {
      if (p === 2) return `${operand(entry)}²`;
      return `|${formatNumber(entry)}|${p === 1 || p === Infinity ? "" : `^${p}`}`;
    };
    const terms = [...Array.from(entries.subarray(0, 6), term), ...(entries.length > 6 ? ["…"] : [])];
    const sum = terms.join(" + ");
    const measured =
      p === Infinity
        ? `max(${terms.join(", ")})`
        : p === 1
          ? sum
          : p === 2
            ? `√(${sum})`
            : `(${sum})^(1/${p})`;
    return {
      working: `${formatNumber(features.at(featureAt(params, address), address.row))} ÷ ${formatNumber(length)}`,
      note: `the length of this row alone is ${measured}`,
    };
  },
});
