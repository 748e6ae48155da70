import type { RawParams } from "../../problems";
import type { Column } from "../../table/column";
import { isQuantity } from "../../table/kinds";
import { latestVersions } from "../../table/lineage";
import { skewnessOf } from "../../table/moments";
import { columnsWithRole } from "../../table/roles";
import { getColumn, type Table } from "../../table/table";
import { formatNumber, operand } from "../../wording";
import {
  type FeatureWise,
  featureWiseOutputs,
  featureWiseParams,
  freeSuffix,
  inputFeatures,
  suggestFeatureWise,
} from "../core/feature-wise";
import { eachFeature, type Features, featuresOf } from "../core/features";
import { param } from "../core/params";
import { addReshaped, type Curve, explainValue, pictureOfShape, refuseValues } from "../core/reshaping";
import { defineStage } from "../core/stage";

const SUFFIX = "_Log";
const LONG_TAIL_SKEWNESS = 0.75;

function logCurve({ base, offset }: { base: number; offset: number }): Curve {
  const unit = Math.log(base);
  // These two are exact on whole powers, where a quotient of logarithms is not.
  const log = base === 10 ? Math.log10 : base === 2 ? Math.log2 : (value: number) => Math.log(value) / unit;
  return (value) => (offset === 1 && Math.abs(value) < 0.5 ? Math.log1p(value) / unit : log(value + offset));
}

/** A round offset that lifts the smallest value above 0, if any is needed. Adding 1 to small values would straighten the curve. */
function neededOffset(features: Features): number | undefined {
  const lowest = eachFeature(features, (feature) => features.statistics(feature).min).reduce(
    (low, min) => (min < low ? min : low),
    Infinity,
  );
  if (!(lowest <= 0 && lowest > -Infinity)) return undefined;
  const typical = eachFeature(features, (feature) => {
    const { min, max, mean } = features.statistics(feature);
    return max < 1 && mean > min ? mean - min : 1;
  }).reduce((least, size) => Math.min(least, size), 1);
  const perUnit = 10 ** -Math.floor(Math.log10(features.vector ? 1 : typical));
  return Math.ceil(1 - lowest * perUnit) / perUnit;
}

function offsetFor(table: Table, columns: readonly Column[]): number | undefined {
  const names = columns.filter(({ type }) => type === "number" || type === "vector").map(({ name }) => name);
  const isMixed = names.length > 1 && columns.some(({ type }) => type === "vector");
  return names.length === 0 || isMixed ? undefined : neededOffset(featuresOf(table, names));
}

/** The features, unless they are assembled or scaled already and the target has a long right tail. */
function suggestColumns(table: Table): RawParams | undefined {
  const features = suggestFeatureWise(table, SUFFIX);
  const names = (features?.inputCols ?? []) as string[];
  const arePrepared = names.every((name) => getColumn(table, name, "number").linear);
  const target = latestVersions(columnsWithRole(table, "target")).find(
    (column) =>
      column.type === "number" && isQuantity(column) && skewnessOf(column.values) > LONG_TAIL_SKEWNESS,
  );
  return arePrepared && target
    ? { inputCols: [target.name], suffix: freeSuffix(table, [target.name], SUFFIX) }
    : features;
}

const baseText = (base: number): string => (base === Math.E ? "e" : formatNumber(base));
const { inputCol, inputCols, ...naming } = featureWiseParams(SUFFIX);

export const log = defineStage({
  id: "Log",
  group: "Reshape a distribution",
  summary: "Shorten a long tail",
  description:
    "Takes the logarithm, so that equal ratios become equal steps: 1, 10 and 100 become evenly spaced. It needs values above 0, so add an offset if there are zeros.",
  keywords: ["logarithm", "log1p", "log10", "ln", "natural logarithm", "log transform", "skewness"],
  reference: "scikit-learn",
  mapsColumns: true,
  params: {
    inputCol,
    inputCols,
    base: param.number({
      label: "Base",
      help: "The ratio that becomes a step of 1. The default is e, for the natural logarithm.",
      default: Math.E,
      above: 1,
      presets: [
        { label: "e", value: Math.E },
        { label: "2", value: 2 },
        { label: "10", value: 10 },
      ],
    }),
    offset: param.number({
      label: "Add first",
      help: "Added to every value first. With 1, zeros stay zero.",
      default: 0,
    }),
    ...naming,
  },
  formula: ({ base, offset }) =>
    `z = ${base === Math.E ? String.raw`\ln` : String.raw`\log_{${base}}`}(x${offset === 0 ? "" : `${offset < 0 ? "-" : "+"}${Math.abs(offset)}`})`,
  fedBy: "VectorAssembler",

  suggest(table) {
    const columns = suggestColumns(table);
    if (!columns) return undefined;
    const featuresIn = (chosen: object): Features => inputFeatures(table, chosen as FeatureWise);
    const unsigned = (columns.inputCols as string[] | undefined)?.filter(
      (name) => featuresIn({ inputCol: name }).statistics(0).min >= 0,
    );
    const chosen = unsigned?.length ? { ...columns, inputCols: unsigned } : columns;
    return { ...chosen, base: 10, offset: neededOffset(featuresIn(chosen)) };
  },
  // An offset that the user typed stays.
  followColumns: ({ offset }, columns, before, table) =>
    offset === offsetFor(table, before) ? { offset: offsetFor(table, columns) } : {},
  outputs: featureWiseOutputs,

  transform(table, params, _fitted, context) {
    const features = inputFeatures(table, params);
    const hasNoLog = (value: number): boolean => value + params.offset <= 0;
    const feature = eachFeature(features, (at) => features.statistics(at).min).findIndex(hasNoLog);
    if (feature >= 0) {
      const offset = neededOffset(features) ?? 0;
      const why = `Only values above ${formatNumber(-params.offset)} have a logarithm here. Raise the offset, or use PowerTransformer.`;
      const { inputCol, inputCols, outputCol, outputCols } = params;
      refuseValues(table, features, feature, hasNoLog, why, [
        ...(offset > params.offset
          ? [{ label: `Use an offset of ${formatNumber(offset)}`, params: { offset } }]
          : []),
        {
          label: "Use PowerTransformer",
          replaceWith: { stage: "PowerTransformer", params: { inputCol, inputCols, outputCol, outputCols } },
        },
      ]);
    }
    const curve = logCurve(params);
    return addReshaped(table, params, () => curve, context);
  },

  explain: (run, address) =>
    explainValue(run, address, (value) => {
      const { base, offset } = run.params;
      const lifted = offset === 0 ? formatNumber(value) : `${formatNumber(value)} + ${operand(offset)}`;
      return {
        working: `${base === Math.E ? "ln" : `log${base === 10 ? "₁₀" : base === 2 ? "₂" : `[base ${baseText(base)}]`}`}(${lifted})`,
        note: `the power of ${baseText(base)} that gives ${formatNumber(value + offset)}`,
      };
    }),

  inverse: ({ params: { base, offset } }) => ({
    restore: (value) =>
      offset === 1 && Math.abs(value) < 0.5 ? Math.expm1(value * Math.log(base)) : base ** value - offset,
    working: (value) => `${baseText(base)}^${operand(value)}${offset === 0 ? "" : ` − ${operand(offset)}`}`,
  }),

  picture: (run, choices) => pictureOfShape(run, choices, { curveOf: () => logCurve(run.params) }),
});
