import { UserError } from "../../problems";
import { formatNumber, quoted } from "../../wording";
import {
  type FeatureWise,
  featureWiseOutputs,
  featureWiseParams,
  inputFeatures,
  suggestFeatureWise,
} from "../core/feature-wise";
import { assertFittable, assertOnePerFeature, eachFeature, type Features } from "../core/features";
import { param } from "../core/params";
import { addReshaped, type Curve, explainValue, pictureOfShape } from "../core/reshaping";
import { defineStage, LEARNED_ROWS } from "../core/stage";

const SUFFIX = "_Clipped";

export interface ClipParams extends FeatureWise {
  min: number | undefined;
  max: number | undefined;
  lowerQuantile: number | undefined;
  upperQuantile: number | undefined;
}

export interface ClipBounds {
  floors: number[] | undefined;
  ceilings: number[] | undefined;
}

/** One feature's floor and ceiling. A quantile takes the place of the fixed bound on its side. */
export function boundsOf(
  params: ClipParams,
  { floors, ceilings }: ClipBounds,
  feature: number,
): [number, number] {
  return [
    params.lowerQuantile === undefined ? (params.min ?? -Infinity) : floors![feature],
    params.upperQuantile === undefined ? (params.max ?? Infinity) : ceilings![feature],
  ];
}

function clipCurve(params: ClipParams, fitted: ClipBounds, feature: number): Curve {
  const [min, max] = boundsOf(params, fitted, feature);
  return (value) => Math.min(max, Math.max(min, value));
}

function assertUsableBounds(params: ClipParams, fitted: ClipBounds, features: Features): void {
  if (params.lowerQuantile !== undefined) assertOnePerFeature("floors", fitted.floors, features.count);
  if (params.upperQuantile !== undefined) assertOnePerFeature("ceilings", fitted.ceilings, features.count);
  for (let feature = 0; feature < features.count; feature++) {
    const [floor, ceiling] = boundsOf(params, fitted, feature);
    if (floor <= ceiling) continue;
    throw new UserError(
      `The lower limit of ${quoted(features.name(feature))} (${formatNumber(floor)}) is above its upper limit (${formatNumber(ceiling)}). Change one of them.`,
    );
  }
}

const { inputCol, inputCols, ...naming } = featureWiseParams(SUFFIX);

export const clip = defineStage({
  id: "Clip",
  group: "Clean",
  summary: "Limit extreme values",
  description:
    "Replaces values below the lower limit with that limit, and values above the upper limit with that limit. Each is a fixed number, or a quantile that is learned for each column. No row is dropped.",
  keywords: ["winsorize", "cap", "clamp", "limit", "floor", "ceiling", "outliers", "percentile", "quantile"],
  reference: "Spark",
  mapsColumns: true,
  params: {
    inputCol,
    inputCols,
    min: param.optional(
      param.number({
        label: "Lower limit",
        help: "The smallest value allowed. Left out, there is none.",
        infinite: true,
        shownWhen: { param: "lowerQuantile", oneOf: [undefined] },
      }),
    ),
    max: param.optional(
      param.number({
        label: "Upper limit",
        help: "The largest value allowed. Left out, there is none.",
        infinite: true,
        shownWhen: { param: "upperQuantile", oneOf: [undefined] },
      }),
    ),
    lowerQuantile: param.optional(
      param.number({
        label: "Lower limit at quantile",
        help: "In the place of min: each column's lower limit is this quantile of its training rows, such as 0.01.",
        min: 0,
        max: 1,
      }),
    ),
    upperQuantile: param.optional(
      param.number({
        label: "Upper limit at quantile",
        help: "In the place of max: each column's upper limit is this quantile of its training rows, such as 0.99.",
        min: 0,
        max: 1,
      }),
    ),
    ...naming,
  },
  learns: ({ lowerQuantile, upperQuantile }) => (lowerQuantile ?? upperQuantile) !== undefined,
  fitted: {
    floors: param.optional(
      param.numbers({
        label: "Lower limits",
        help: "With lowerQuantile: one for each feature.",
        infinite: true,
      }),
    ),
    ceilings: param.optional(
      param.numbers({
        label: "Upper limits",
        help: "With upperQuantile: one for each feature.",
        infinite: true,
      }),
    ),
  },
  formula: () => String.raw`z = \min(\max(x, \text{lower}), \text{upper})`,
  fedBy: "VectorAssembler",

  suggest(table) {
    const columns = suggestFeatureWise(table, SUFFIX);
    if (!columns) return undefined;
    // Bounds are in one column's units, so they start on one column.
    const chosen = { ...columns, inputCols: (columns.inputCols as string[] | undefined)?.slice(0, 1) };
    const features = inputFeatures(table, chosen as FeatureWise);
    if (features.vector) return { ...chosen, min: -1, max: 1 };
    const [min, max] = features
      .quantiles(0, [0.05, 0.95])
      .map((bound) => (Number.isFinite(bound) ? bound : undefined));
    return { ...chosen, min, max };
  },

  outputs(params, input) {
    const { min = -Infinity, max = Infinity, lowerQuantile, upperQuantile } = params;
    if ((lowerQuantile ?? 0) > (upperQuantile ?? 1)) {
      throw new UserError(
        `The lower quantile (${lowerQuantile}) is above the upper one (${upperQuantile}). Swap them.`,
        [{ label: "Swap them", params: { lowerQuantile: upperQuantile, upperQuantile: lowerQuantile } }],
      );
    }
    if (min > max && (lowerQuantile ?? upperQuantile) === undefined) {
      throw new UserError(`The lower limit (${min}) is above the upper limit (${max}). Swap them.`, [
        { label: "Swap them", params: { min: max, max: min } },
      ]);
    }
    return featureWiseOutputs(params, input);
  },

  async fit(training, params, { task }) {
    const features = inputFeatures(training, params);
    assertFittable(training, features);
    const { lowerQuantile, upperQuantile } = params;
    const bounds: number[][] = [];
    for (let feature = 0; feature < features.count; feature++) {
      await task.checkpoint(feature / features.count);
      bounds.push(features.quantiles(feature, [lowerQuantile ?? 0, upperQuantile ?? 1]));
    }
    return {
      floors: lowerQuantile === undefined ? undefined : bounds.map(([floor]) => floor),
      ceilings: upperQuantile === undefined ? undefined : bounds.map(([, ceiling]) => ceiling),
    };
  },

  transform(table, params, fitted, context) {
    assertUsableBounds(params, fitted, inputFeatures(table, params));
    return addReshaped(table, params, (feature) => clipCurve(params, fitted, feature), context);
  },

  learned({ input, params, fitted }) {
    const features = inputFeatures(input, params);
    const rows = eachFeature({ ...features, count: Math.min(features.count, LEARNED_ROWS) }, (feature) => [
      features.name(feature),
      ...boundsOf(params, fitted, feature),
    ]);
    const editable: Record<number, string> = {};
    if (params.lowerQuantile !== undefined) editable[1] = "floors";
    if (params.upperQuantile !== undefined) editable[2] = "ceilings";
    return [{ header: ["Feature", "Lower limit", "Upper limit"], rows, totalRows: features.count, editable }];
  },

  explain: (run, address) =>
    explainValue(run, address, (value, feature) => {
      const { params, fitted, pinned } = run;
      const clipped = clipCurve(params, fitted, feature)(value);
      if (clipped === value) return { working: `${formatNumber(value)}, unchanged` };
      const [change, quantile] =
        clipped > value
          ? ["raised to the lower limit", params.lowerQuantile]
          : ["lowered to the upper limit", params.upperQuantile];
      const origin = pinned ? "which is pinned" : `which is the ${quantile} quantile of the training rows`;
      return {
        working: `${formatNumber(value)}, ${change}`,
        note: quantile === undefined ? undefined : origin,
      };
    }),

  picture: (run, choices) =>
    pictureOfShape(run, choices, {
      curveOf: (feature) => clipCurve(run.params, run.fitted, feature),
      keepsUnits: true,
    }),
});
