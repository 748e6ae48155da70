import { UserError } from "../../problems";
import type { NumberColumn } from "../../table/column";
import { isCategorical, kindOf } from "../../table/kinds";
import { latestVersions } from "../../table/lineage";
import { quantilesOf } from "../../table/quantiles";
import { missingCount } from "../../table/statistics";
import { addColumns, getColumn } from "../../table/table";
import { countOf, formatNumber, quoted } from "../../wording";
import { bothForms, columnPairs, pairFields, suggestMultiple } from "../core/column-forms";
import type { GroupEffect } from "../core/groups.picture";
import { groupsPicture } from "../core/groups.picture";
import { param, relativeErrorParam } from "../core/params";
import { assertPinnedPerColumn } from "../core/pinned";
import { defineStage, LEARNED_ROWS } from "../core/stage";
import { measurementColumns, candidateColumns } from "../core/suggestions";
import {
  assertGroupable,
  assertOnePerGroup,
  describeGroup,
  fittedGroupsOf,
  fitWithinGroups,
  groupColsOf,
  groupColsParam,
  groupKeysParam,
  learnedByGroup,
  trainingRowsLike,
  UNSEEN,
} from "../core/within-groups";
import { explainFromWorking } from "../core/workings";
import { isGap } from "./columns";
import { addIndicatorParam, flaggedInputs, indicatorColumn, indicatorField } from "./indicators";
import { modeOf } from "./mode";

const SUFFIX = "_Imputed";

const STRATEGIES = {
  mean: (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0) / values.length,
  median: (values: Float64Array): number => quantilesOf(values, [0.5])[0],
  mode: modeOf,
};

/** Nothing if there are no values. */
function surrogateOf(
  name: string,
  values: Float64Array,
  { strategy, missingValue }: { strategy: keyof typeof STRATEGIES; missingValue: number },
): number | undefined {
  const known = values.filter((value) => !isGap(value, missingValue));
  const surrogate = known.length > 0 ? STRATEGIES[strategy](known) : undefined;
  if (!Number.isNaN(surrogate)) return surrogate;
  throw new UserError(`${quoted(name)} holds both −∞ and ∞, so it has no mean. Use the median.`, [
    { label: "Use the median", params: { strategy: "median" } },
  ]);
}

export function fillOf(
  { surrogateDF, surrogatesByGroup }: { surrogateDF: number[]; surrogatesByGroup?: number[] },
  input: number,
  group: number,
): number {
  return group === UNSEEN ? surrogateDF[input] : surrogatesByGroup![group * surrogateDF.length + input];
}

const { inputCol, inputCols, ...naming } = bothForms(["number"]);

export const imputer = defineStage({
  id: "Imputer",
  group: "Clean",
  summary: "Fill in missing values",
  description:
    "Fills each missing value with its column's mean, median or most common value. No row is lost, but the filled rows all get one value, which reduces the column's variance.",
  keywords: [
    "fillna",
    "impute",
    "imputation",
    "SimpleImputer",
    "missing values",
    "fill gaps",
    "fill by group",
    "group mean",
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
      help: "The median is robust to outliers. The most common value suits codes and counts.",
      default: "mean",
      options: { mean: "Mean", median: "Median", mode: "Most common value" },
    }),
    missingValue: param.number({
      label: "Also counts as missing",
      help: "A number that stands for a missing value, such as −999. NaN means that there is none.",
      default: NaN,
      nan: true,
      infinite: true,
    }),
    groupCols: groupColsParam,
    addIndicator: addIndicatorParam,
    ...naming,
    relativeError: relativeErrorParam,
  },
  fitted: {
    surrogateDF: param.numbers({ label: "Fill values", help: "One for each column.", infinite: true }),
    groupKeys: groupKeysParam,
    surrogatesByGroup: param.optional(
      param.numbers({
        label: "Fill values",
        help: "With groupCols: one for each column, for one group after another.",
        infinite: true,
      }),
    ),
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

  outputs(params, input) {
    const pairs = columnPairs(params, SUFFIX);
    assertGroupable(
      groupColsOf(params),
      pairs.map((pair) => pair.input),
      input,
    );
    return [...pairFields(pairs, input), ...flaggedInputs(params, pairs).map(indicatorField)];
  },

  async fit(training, params, context) {
    const inputs = columnPairs(params, SUFFIX).map(({ input }) => input);
    const surrogateDF: number[] = [];
    for (const input of inputs) {
      await context.task.checkpoint(surrogateDF.length / inputs.length);
      const surrogate = surrogateOf(input, getColumn(training, input, "number").values, params);
      if (surrogate === undefined)
        throw new UserError(`${quoted(input)} has no values to learn a fill value from. Leave it out.`);
      surrogateDF.push(surrogate);
    }
    if (!params.groupCols?.length) return { surrogateDF, groupKeys: undefined, surrogatesByGroup: undefined };
    const learn = (values: Float64Array, at: number): number | undefined =>
      surrogateOf(inputs[at], values, params);
    const { groupKeys, learned } = await fitWithinGroups(
      training,
      params.groupCols,
      inputs,
      surrogateDF,
      learn,
      context,
    );
    return { surrogateDF, groupKeys, surrogatesByGroup: learned };
  },

  async transform(table, params, fitted, context) {
    const pairs = columnPairs(params, SUFFIX);
    assertPinnedPerColumn("surrogateDF", fitted.surrogateDF, pairs.length);
    const groups = params.groupCols?.length
      ? await fittedGroupsOf(table, params.groupCols, fitted.groupKeys, context)
      : undefined;
    if (groups)
      assertOnePerGroup(
        "surrogatesByGroup",
        fitted.surrogatesByGroup,
        fitted.groupKeys!.length,
        pairs.length,
      );
    const filled = pairs.map(({ input, output }, at): NumberColumn => ({
      type: "number",
      name: output,
      values: getColumn(table, input, "number").values.map((value, row) =>
        isGap(value, params.missingValue) ? fillOf(fitted, at, groups?.[row] ?? UNSEEN) : value,
      ),
    }));
    const flags = flaggedInputs(params, pairs).map((input) => {
      const { values } = getColumn(table, input, "number");
      return indicatorColumn(input, table.rowCount, (row) => isGap(values[row], params.missingValue));
    });
    return addColumns(table, [...filled, ...flags]);
  },

  learned({ params, fitted }) {
    const inputs = columnPairs(params, SUFFIX).map(({ input }) => input);
    const rows = inputs.slice(0, LEARNED_ROWS).map((input, at) => [input, fitted.surrogateDF[at]]);
    const overall = {
      header: ["Column", "Fill value"],
      rows,
      totalRows: inputs.length,
      editable: { 1: "surrogateDF" },
    };
    if (!params.groupCols?.length) return [overall];
    const list = { name: "surrogatesByGroup", label: "Fill value", values: fitted.surrogatesByGroup };
    return learnedByGroup(params.groupCols, fitted.groupKeys!, inputs, [list], overall);
  },

  example({ input, params }) {
    const [first] = columnPairs(params, SUFFIX);
    const row = getColumn(input, first.input, "number").values.findIndex((value) =>
      isGap(value, params.missingValue),
    );
    return row < 0 ? undefined : { column: first.output, row, slot: 0 };
  },

  explain(run, address) {
    const [{ input, params, pinned }, { column, row }] = [run, address];
    const name = columnPairs(params, SUFFIX).find(({ output }) => output === column)?.input;
    if (name === undefined) return explainFromWorking(run, address);
    const { values } = getColumn(input, name, "number");
    const { strategy, missingValue, groupCols = [] } = params;
    if (!isGap(values[row], missingValue))
      return { working: formatNumber(values[row]), note: "not missing, so left as it is" };
    if (pinned) return { working: "the pinned fill value", note: "this row had no value" };
    const working = `${strategy} of ${name}`;
    if (groupCols.length === 0) return { working, note: "from the training rows that have a value" };
    const group = describeGroup(input, groupCols, row);
    const known = trainingRowsLike(input, groupCols, row).filter((at) => !isGap(values[at], missingValue));
    return known.length > 0
      ? { working: `${working} within ${group}`, note: `from ${countOf(known.length, "training value")}` }
      : { working, note: `from all training rows, since there are no values within ${group}` };
  },

  async picture(run, choices, task) {
    const { input: table, params, fitted } = run;
    const pairs = columnPairs(params, SUFFIX);
    if (!params.groupCols?.length)
      return (await import("./imputer.picture")).imputedPicture(run, pairs, choices);
    const isFilled = (value: number): boolean => isGap(value, params.missingValue);
    const firstWithGaps = pairs.findIndex(({ input }) =>
      getColumn(table, input, "number").values.some(isFilled),
    );
    const effectOf = (at: number, group: number): GroupEffect => ({
      fill: fillOf(fitted, at, group),
      isGap: isFilled,
    });
    return groupsPicture(run, pairs, choices, effectOf, task, Math.max(0, firstWithGaps));
  },
});
