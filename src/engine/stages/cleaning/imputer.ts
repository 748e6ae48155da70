import { UserError } from "../../problems";
import type { NumberColumn } from "../../table/column";
import { isCategorical, kindOf } from "../../table/kinds";
import { latestVersions } from "../../table/lineage";
import { quantilesOf } from "../../table/quantiles";
import { missingCount } from "../../table/statistics";
import { addColumns, getColumn } from "../../table/table";
import { formatNumber, quoted } from "../../wording";
import { bothForms, columnPairs, pairFields, suggestMultiple } from "../core/column-forms";
import { param, relativeErrorParam } from "../core/params";
import { assertPinnedPerColumn } from "../core/pinned";
import { defineStage, LEARNED_ROWS } from "../core/stage";
import { measurementColumns, candidateColumns } from "../core/suggestions";
import { isGap } from "./columns";

const SUFFIX = "_Imputed";

/** Of equally common values, the smallest. */
function modeOf(values: Float64Array): number {
  const sorted = values.toSorted();
  let [mode, longest, start] = [NaN, 0, 0];
  for (let at = 1; at <= sorted.length; at++) {
    if (sorted[at] === sorted[start]) continue;
    if (at - start > longest) [mode, longest] = [sorted[start], at - start];
    start = at;
  }
  return mode;
}

const STRATEGIES = {
  mean: (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0) / values.length,
  median: (values: Float64Array): number => quantilesOf(values, [0.5])[0],
  mode: modeOf,
};

const { inputCol, inputCols, ...naming } = bothForms(["number"]);

export const imputer = defineStage({
  id: "Imputer",
  group: "Clean",
  summary: "Fill in missing values",
  description:
    "Fills each gap with its column's mean, median or most common value. No row is lost, but the filled rows pile up on one value, which narrows the column's spread.",
  keywords: [
    "fillna",
    "impute",
    "imputation",
    "SimpleImputer",
    "missing values",
    "fill gaps",
    "null",
    "NaN",
    "NA",
  ],
  reference: "Spark",
  mapsColumns: true,
  params: {
    inputCol,
    inputCols,
    strategy: param.choice({
      label: "Fill with",
      help: "The median resists outliers. The most common value suits codes and counts.",
      default: "mean",
      options: { mean: "Mean", median: "Median", mode: "Most common value" },
    }),
    missingValue: param.number({
      label: "Also counts as missing",
      help: "A number that stands for a gap, such as −999. NaN means that there is none.",
      default: NaN,
      nan: true,
      infinite: true,
    }),
    ...naming,
    relativeError: relativeErrorParam,
  },
  fitted: {
    surrogateDF: param.numbers({ label: "Fill values", help: "One for each column.", infinite: true }),
  },
  formula: ({ strategy }) => String.raw`\text{missing} \to \text{${strategy}}(x)`,

  suggest(table) {
    const incomplete = latestVersions(candidateColumns(table, "number")).filter(
      (column) => missingCount(column) > 0 && kindOf(column) !== "empty",
    );
    const columns =
      incomplete.length > 0 ? incomplete : latestVersions(measurementColumns(table)).slice(0, 1);
    const suggested = suggestMultiple(table, columns, SUFFIX);
    // The mean of a flag or a code is none of its values.
    return suggested && columns.every(isCategorical) ? { ...suggested, strategy: "mode" } : suggested;
  },
  outputs: (params, input) => pairFields(columnPairs(params, SUFFIX), input),

  async fit(training, params, { task }) {
    const pairs = columnPairs(params, SUFFIX);
    const surrogateDF: number[] = [];
    for (const { input } of pairs) {
      await task.checkpoint(surrogateDF.length / pairs.length);
      const known = getColumn(training, input, "number").values.filter(
        (value) => !isGap(value, params.missingValue),
      );
      if (known.length === 0)
        throw new UserError(`${quoted(input)} has no values to fill its gaps from. Leave it out.`);
      const surrogate = STRATEGIES[params.strategy](known);
      if (Number.isNaN(surrogate)) {
        throw new UserError(`${quoted(input)} holds both −∞ and ∞, so it has no mean. Use the median.`, [
          { label: "Use the median", params: { strategy: "median" } },
        ]);
      }
      surrogateDF.push(surrogate);
    }
    return { surrogateDF };
  },

  transform(table, params, { surrogateDF }) {
    const pairs = columnPairs(params, SUFFIX);
    assertPinnedPerColumn("surrogateDF", surrogateDF, pairs.length);
    const filled = pairs.map(({ input, output }, at): NumberColumn => ({
      type: "number",
      name: output,
      values: getColumn(table, input, "number").values.map((value) =>
        isGap(value, params.missingValue) ? surrogateDF[at] : value,
      ),
    }));
    return addColumns(table, filled);
  },

  learned({ params, fitted }) {
    const pairs = columnPairs(params, SUFFIX);
    const rows = pairs.slice(0, LEARNED_ROWS).map(({ input }, at) => [input, fitted.surrogateDF[at]]);
    return [
      { header: ["Column", "Fill value"], rows, totalRows: pairs.length, editable: { 1: "surrogateDF" } },
    ];
  },

  example({ input, params }) {
    const [first] = columnPairs(params, SUFFIX);
    const row = getColumn(input, first.input, "number").values.findIndex((value) =>
      isGap(value, params.missingValue),
    );
    return row < 0 ? undefined : { column: first.output, row, slot: 0 };
  },

  explain({ input, params, pinned }, { column, row }) {
    const { input: name } = columnPairs(params, SUFFIX).find(({ output }) => output === column)!;
    const value = getColumn(input, name, "number").values[row];
    if (!isGap(value, params.missingValue))
      return { working: formatNumber(value), note: "not missing, so left as it is" };
    return pinned
      ? { working: "the pinned fill value", note: "this row had no value" }
      : { working: `${params.strategy} of ${name}`, note: "from the training rows that have a value" };
  },

  async picture(run, choices) {
    const { imputedPicture } = await import("./imputer.picture");
    return imputedPicture(run, columnPairs(run.params, SUFFIX), choices);
  },
});
