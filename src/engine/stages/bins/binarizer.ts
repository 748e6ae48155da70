import { UserError } from "../../problems";
import { BINARY, type Column, type NumberColumn, type VectorColumn } from "../../table/column";
import { missingCount } from "../../table/statistics";
import { addColumns, getColumn, type Table } from "../../table/table";
import { slotValue } from "../../table/vector";
import { formatNumber } from "../../wording";
import {
  assertOnePerColumn,
  type BothForms,
  bothForms,
  columnPairs,
  pairFields,
  suggestSingle,
} from "../core/column-forms";
import { allowDense, mapVector } from "../core/features";
import { assertNoneMissing, describeMissing } from "../core/invalid";
import { param } from "../core/params";
import { defineStage, type StageContext } from "../core/stage";
import { newestColumn } from "../core/suggestions";
import type { Thresholding } from "./buckets";
import { columnToCut, roundCuts } from "./suggest-cuts";

export interface BinarizerParams extends BothForms {
  threshold: number;
  thresholds: number[] | undefined;
}

function thresholdingsOf(params: BinarizerParams): Thresholding[] {
  const { inputCols, threshold, thresholds } = params;
  const pairs = columnPairs(params, "_Binary");
  if (thresholds && !inputCols)
    throw new UserError("thresholds goes with inputCols. With inputCol, use threshold.");
  if (thresholds && threshold !== 0) {
    throw new UserError("Both threshold and thresholds are set. Keep one of them.", [
      { label: "Keep one for each column", params: { threshold: undefined } },
    ]);
  }
  assertOnePerColumn("thresholds", thresholds, inputCols ?? []);
  return pairs.map((pair, at) => ({ ...pair, threshold: thresholds?.[at] ?? threshold }));
}

function binarizeNumbers(
  table: Table,
  column: NumberColumn,
  { output, threshold }: Thresholding,
  context: StageContext,
): NumberColumn {
  if (missingCount(column) > 0) {
    const message = `${describeMissing(table, column)} As in Spark, a missing value becomes 0. Fill the missing values first if that would mislead.`;
    context.notice({ level: "warning", message });
  }
  const values = column.values.map((value) => Number(value > threshold));
  return { type: "number", name: output, values, categories: BINARY };
}

function binarizeVector(
  table: Table,
  vector: VectorColumn,
  { output, threshold }: Thresholding,
  context: StageContext,
): Promise<VectorColumn> {
  assertNoneMissing(table, vector);
  if (threshold < 0)
    allowDense(vector, table.rowCount, "A threshold of 0 or more keeps zeros.", { ...context, notice() {} });
  // Below zero Spark starts from all ones, so there NaN stays 1.
  const map = (_slot: number, value: number): number =>
    Number(threshold < 0 ? !(value <= threshold) : value > threshold);
  return mapVector(vector, output, table.rowCount, map, { ...context, notice() {} }, threshold >= 0);
}

const { inputCol, inputCols, ...naming } = bothForms(["number", "vector"]);
const cut = { help: "Values above it become 1, and the rest 0.", infinite: true };
const suggestThreshold = (column: Column): number => roundCuts(column, [0.5])[0];

export const binarizer = defineStage({
  id: "Binarizer",
  group: "Bin",
  summary: "Above a threshold or not",
  description:
    "Turns each value into 1 if it is above the threshold, and 0 if not. A value exactly on the threshold becomes 0.",
  keywords: ["threshold", "dichotomize", "indicator", "flag"],
  reference: "Spark",
  maxSlots: Infinity,
  mapsColumns: true,
  params: {
    inputCol,
    inputCols,
    threshold: param.number({ ...cut, label: "Threshold", default: 0, shownWhen: { param: "inputCol" } }),
    thresholds: param.perColumn(param.number({ ...cut, label: "Thresholds" }), {
      single: "threshold",
      suggest: suggestThreshold,
    }),
    ...naming,
  },
  formula: () => String.raw`b = 1 \text{ if } x > t, \text{ else } 0`,

  suggest(table) {
    const column = columnToCut(table) ?? newestColumn(table, "vector");
    return (
      column && {
        ...suggestSingle(table, column, `${column.name}_Binary`),
        threshold: suggestThreshold(column),
      }
    );
  },
  outputs: (params, input) => pairFields(thresholdingsOf(params), input),

  async transform(table, params, _fitted, context) {
    const added: Column[] = [];
    for (const thresholding of thresholdingsOf(params)) {
      const column = getColumn(table, thresholding.input, "number", "vector");
      added.push(
        column.type === "number"
          ? binarizeNumbers(table, column, thresholding, context)
          : await binarizeVector(table, column, thresholding, context),
      );
    }
    return addColumns(table, added);
  },

  explain({ input, params }, { column, row, slot }) {
    const { input: name, threshold } = thresholdingsOf(params).find(({ output }) => output === column)!;
    const source = getColumn(input, name, "number", "vector");
    const value = source.type === "number" ? source.values[row] : slotValue(source, row, slot);
    const working = `(${formatNumber(value, 10)} > ${formatNumber(threshold, 10)})`;
    if (Number.isNaN(value)) return { working, note: "Spark does not keep a missing value missing" };
    return {
      working,
      note: value === threshold ? "a value on the threshold is not above it" : "1 if true, 0 if false",
    };
  },

  async picture(run, choices) {
    const { thresholdPicture } = await import("./cuts.picture");
    return thresholdPicture(run, thresholdingsOf(run.params), choices);
  },
});
