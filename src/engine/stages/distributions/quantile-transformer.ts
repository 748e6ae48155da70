import * as z from "zod/mini";
import { UserError } from "../../problems";
import { sortedValues } from "../../table/quantiles";
import { countOf, formatNumber } from "../../wording";
import { assertOnePerFeature } from "../core/features";
import { param } from "../core/params";
import { defineStage, LEARNED_ROWS } from "../core/stage";
import { featureWiseOutputs, featureWiseParams, inputFeatures } from "../core/feature-wise";
import { normalCdf } from "./normal";
import { applyQuantiles, invertQuantiles, landmarksOf, shareOf } from "./quantile-curve";
import {
  addReshaped,
  assertFinite,
  type Curve,
  explainValue,
  featuresToFit,
  pictureOfShape,
  suggestReshaping,
  warnIfFlattened,
} from "../core/reshaping";

const SUFFIX = "_Quantile";
/** Fitted values are saved with the notebook when pinned, so they stay modest. */
const MOST_LANDMARKS = 5_000_000;
const SHOWN_SHARES = [0, 0.1, 0.25, 0.5, 0.75, 0.9, 1];

interface Settings {
  params: { outputDistribution: string };
  fitted: { quantiles: number[][] };
}

const isNormal = ({ params }: Settings): boolean => params.outputDistribution === "normal";
const percent = (share: number): string => `${formatNumber(share * 100)}%`;

function curvesOf(settings: Settings): (feature: number) => Curve {
  const normal = isNormal(settings);
  return (feature) => (value) => applyQuantiles(settings.fitted.quantiles[feature], value, normal);
}

const rises = (list: number[]): boolean =>
  list.length > 0 && list.every((value, at) => at === 0 || value >= list[at - 1]);
const { inputCol, inputCols, ...naming } = featureWiseParams(SUFFIX);

export const quantileTransformer = defineStage({
  id: "QuantileTransformer",
  group: "Reshape a distribution",
  summary: "Make uniform or normal",
  description:
    "Replaces each value by its rank among the fitted values, from 0 to 1, or by the value with that rank in a normal distribution. Order is kept, distances are not, and outliers are no longer extreme.",
  keywords: [
    "rank",
    "percentile",
    "uniform",
    "Gaussian",
    "normal distribution",
    "bell curve",
    "rank normalization",
    "ECDF",
  ],
  reference: "scikit-learn",
  mapsColumns: true,
  params: {
    inputCol,
    inputCols,
    outputDistribution: param.choice({
      label: "Target shape",
      help: "The distribution that the results follow.",
      default: "uniform",
      options: { uniform: "Uniform, from 0 to 1", normal: "Normal" },
      transformOnly: true,
    }),
    nQuantiles: param.number({
      label: "Quantiles",
      help: "How many quantiles to learn, at most one for each row. Values between two are interpolated.",
      default: 1000,
      integer: true,
      min: 1,
      slider: { min: 2, max: 1000, step: 1 },
    }),
    ...naming,
  },
  fitted: {
    quantiles: param.json({
      label: "Quantiles",
      help: "For each feature, its evenly spaced quantiles from the smallest value to the largest.",
      schema: z.array(z.array(z.number()).check(z.refine(rises))),
      expects: "a list of ascending numbers for each feature",
    }),
  },
  formula: ({ outputDistribution }) =>
    outputDistribution === "normal"
      ? String.raw`z = \Phi^{-1}(\text{share below } x)`
      : String.raw`z = \text{share below } x`,
  fedBy: "VectorAssembler",

  suggest: (table) => suggestReshaping(table, SUFFIX),
  outputs: featureWiseOutputs,

  async fit(training, params, { task }) {
    const features = featuresToFit(training, params);
    const count = Math.min(params.nQuantiles, training.rowCount);
    if (count * features.count > MOST_LANDMARKS) {
      throw new UserError(
        `${countOf(count * features.count, "quantile")} are too many to keep: the limit is ${formatNumber(MOST_LANDMARKS)}. Lower nQuantiles.`,
        [{ label: "Use 1,000", params: { nQuantiles: undefined } }],
      );
    }
    const quantiles: number[][] = [];
    for (let feature = 0; feature < features.count; feature++) {
      await task.checkpoint(feature / features.count);
      quantiles.push(landmarksOf(sortedValues(features.values(feature)), count));
    }
    return { quantiles };
  },

  transform(table, params, fitted, context) {
    const features = inputFeatures(table, params);
    assertOnePerFeature("quantiles", fitted.quantiles, features.count);
    assertFinite(table, features);
    warnIfFlattened(features, curvesOf({ params, fitted }), context);
    return addReshaped(table, params, curvesOf({ params, fitted }), context);
  },

  learned({ input, params, fitted: { quantiles } }) {
    const features = inputFeatures(input, params);
    const rows = quantiles
      .slice(0, LEARNED_ROWS)
      .map((landmarks, feature) => [
        features.name(feature),
        ...SHOWN_SHARES.map((share) => invertQuantiles(landmarks, share, false)),
      ]);
    const title = `Read from ${countOf(quantiles[0].length, "quantile")} of each feature`;
    return [{ title, header: ["Feature", ...SHOWN_SHARES.map(percent)], rows, totalRows: features.count }];
  },

  explain: (run, address) =>
    explainValue(run, address, (value, feature) => {
      const landmarks = run.fitted.quantiles[feature];
      const share = shareOf(landmarks, value, isNormal(run));
      const place = `${formatNumber(value)} lies ${percent(share)} of the way through the fitted values in order`;
      const end = `${formatNumber(value)} is at or beyond the ${share === 0 ? "smallest" : "largest"} fitted value`;
      return {
        working: isNormal(run)
          ? `the point with ${percent(share)} of a normal distribution below it`
          : `the rank of ${formatNumber(value)}`,
        note: share > 0 && share < 1 ? place : end + (isNormal(run) ? ", and results stop at ±5.2" : ""),
      };
    }),

  inverse(run, feature) {
    const landmarks = run.fitted.quantiles[feature];
    const normal = isNormal(run);
    const [low, high] = [landmarks[0], landmarks.at(-1)!];
    const features = inputFeatures(run.input, run.params);
    const isCut = (value: number): boolean => {
      const share = shareOf(landmarks, value, normal);
      return !Number.isNaN(value) && ((share === 0 && value !== low) || (share === 1 && value !== high));
    };
    const cut = features.values(feature).reduce((count, value) => count + Number(isCut(value)), 0);
    return {
      restore: (value) => invertQuantiles(landmarks, value, normal),
      working: (value) =>
        `the fitted value ${percent(Math.max(0, Math.min(1, normal ? normalCdf(value) : value)))} of the way up`,
      loss:
        cut > 0
          ? `Ranks stop at the ends of the fitted range, ${formatNumber(low)} to ${formatNumber(high)}, so ${countOf(cut, "value comes", "values come")} back as an end.`
          : undefined,
    };
  },

  picture: (run, choices) =>
    pictureOfShape(run, choices, { curveOf: curvesOf(run), aimsAtBell: isNormal(run) }),
});
