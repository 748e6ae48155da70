import { UserError } from "../../problems";
import { formatNumber } from "../../wording";
import { param, relativeErrorParam } from "../core/params";
import { rowHolding } from "../core/feature-wise";
import { centredWorking, defineLinearScaler, flatMap } from "./linear-scaler";

const QUANTILE_SLIDER = { min: 0.01, max: 0.99, step: 0.01 };

export const robustScaler = defineLinearScaler({
  id: "RobustScaler",
  summary: "Robust to outliers",
  description:
    "Divides each column by its interquartile range, or the range between two other quantiles, and can subtract its median first. A few extreme values change neither.",
  keywords: ["interquartile range", "IQR", "median", "robust_scale", "outliers", "feature scaling"],
  params: {
    withCentering: param.boolean({
      label: "Subtract the median",
      help: "Centres each feature on 0. Sparse input becomes dense.",
      default: false,
      transformOnly: true,
    }),
    withScaling: param.boolean({
      label: "Divide by the range",
      help: "Gives the range between the two quantiles a width of 1.",
      default: true,
      transformOnly: true,
    }),
    lower: param.number({
      label: "Lower quantile",
      help: "Where the range starts.",
      default: 0.25,
      above: 0,
      below: 1,
      slider: { ...QUANTILE_SLIDER, below: "upper" },
    }),
    upper: param.number({
      label: "Upper quantile",
      help: "Where the range ends.",
      default: 0.75,
      above: 0,
      below: 1,
      slider: { ...QUANTILE_SLIDER, above: "lower" },
    }),
    relativeError: relativeErrorParam,
  },
  fitted: {
    median: param.numbers({ label: "Median", help: "Each feature's median." }),
    range: param.numbers({
      label: "Range",
      help: "Each feature's upper quantile minus its lower quantile.",
      min: 0,
    }),
  },
  formula({ withCentering, withScaling, lower, upper }) {
    const centred = withCentering ? String.raw`x - \text{median}` : "x";
    return withScaling ? String.raw`z = \frac{${centred}}{q_{${upper}} - q_{${lower}}}` : `z = ${centred}`;
  },
  resistsOutliers: true,
  centring: "withCentering",
  flatBecause: "has no spread between the two quantiles",
  unused: ({ withCentering, withScaling }) => [
    ...(withCentering ? [] : ["median" as const]),
    ...(withScaling ? [] : ["range" as const]),
  ],

  check({ lower, upper }) {
    if (lower < upper) return;
    throw new UserError(`The lower quantile (${lower}) must be below the upper one (${upper}).`, [
      { label: "Use the quartiles", params: { lower: undefined, upper: undefined } },
    ]);
  },

  learn(features, feature, { lower, upper }) {
    const [low, median, high] = features.quantiles(feature, [lower, 0.5, upper]);
    return { median, range: high - low };
  },

  map({ median, range }, { withCentering, withScaling }) {
    if (withScaling && range === 0) return flatMap(median, 0);
    return { centre: withCentering ? median : 0, spread: withScaling ? range : 1, stretch: 1, offset: 0 };
  },

  working: (value, { median, range }, { withCentering, withScaling }) =>
    centredWorking(value, withCentering ? median : undefined, withScaling ? range : undefined),

  provenance(run, feature, { median, range }) {
    const { withCentering, withScaling, lower, upper } = run.params;
    const parts = [
      withCentering && `the median comes from ${rowHolding(run, feature, (value) => value === median)}`,
      withScaling && `${formatNumber(range)} is the distance from the ${lower} to the ${upper} quantile`,
    ];
    return parts.filter(Boolean).join("; ") || "both steps are switched off";
  },
});
