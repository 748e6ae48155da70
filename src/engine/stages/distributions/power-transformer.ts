import { UserError } from "../../problems";
import type { Table } from "../../table/table";
import { formatNumber, operand, quoted } from "../../wording";
import { featureWiseOutputs, featureWiseParams, inputFeatures } from "../core/feature-wise";
import { assertOnePerFeature, type Features } from "../core/features";
import { param } from "../core/params";
import { unusablePin } from "../core/pinned";
import {
  addReshaped,
  assertFinite,
  type Curve,
  explainValue,
  featuresToFit,
  pictureOfShape,
  refuseValues,
  suggestReshaping,
} from "../core/reshaping";
import { defineStage, LEARNED_ROWS } from "../core/stage";
import {
  curveOfPower,
  inverseOfPower,
  isRelative,
  neutralReference,
  type Power,
  type PowerMethod,
} from "./power-curve";
import { losesDigits, lostDigitsNotice, relativeNotice } from "./power-precision";
import { inverseWorking, powerWorking } from "./power-working";

const SUFFIX = "_Power";
const USE_YEO_JOHNSON = [{ label: "Use Yeo-Johnson", params: { method: "yeo-johnson" } }];

export interface PowerSettings {
  params: { method: PowerMethod; standardize: boolean };
  fitted: { lambdas: number[]; references?: number[]; mean?: number[]; scale?: number[] };
}

export interface LearnedPower extends Power {
  mean: number;
  scale: number;
}

export function learnedPower(
  { params: { method, standardize }, fitted }: PowerSettings,
  feature: number,
): LearnedPower {
  return {
    method,
    lambda: fitted.lambdas[feature],
    reference: fitted.references?.[feature] ?? neutralReference(method),
    mean: standardize ? fitted.mean![feature] : 0,
    scale: standardize ? fitted.scale![feature] : 1,
  };
}

function powerCurve(settings: PowerSettings, feature: number): Curve {
  const power = learnedPower(settings, feature);
  const [curve, { mean, scale }] = [curveOfPower(power), power];
  return (value) => (curve(value) - mean) / scale;
}

function assertPositive(table: Table, features: Features): void {
  for (let feature = 0; feature < features.count; feature++) {
    if (!(features.statistics(feature).min <= 0)) continue;
    const why = "Box-Cox takes only values above 0. Yeo-Johnson takes any.";
    refuseValues(table, features, feature, (value) => value <= 0, why, USE_YEO_JOHNSON);
  }
}

function assertUsable(settings: PowerSettings, count: number): void {
  const { params, fitted } = settings;
  for (const key of params.standardize ? (["lambdas", "mean", "scale"] as const) : (["lambdas"] as const))
    assertOnePerFeature(key, fitted[key], count);
  if (!fitted.references) return;
  assertOnePerFeature("references", fitted.references, count);
  if (params.method === "box-cox" && fitted.references.some((reference) => reference <= 0))
    throw unusablePin("references", "must all be above 0 for Box-Cox");
}

const { inputCol, inputCols, ...naming } = featureWiseParams(SUFFIX);

const FITTED = {
  lambdas: param.numbers({ label: "Power λ", help: "Each feature's power." }),
  references: param.optional(
    param.numbers({
      label: "Reference value",
      help: "Set where the plain power would lose digits. The power is then taken of x ÷ reference (Box-Cox) or (|x| + 1) ÷ (|reference| + 1) (Yeo-Johnson), so 1 and 0 change nothing.",
    }),
  ),
  mean: param.optional(param.numbers({ label: "Mean after the power", help: "Subtracted to standardize." })),
  scale: param.optional(
    param.numbers({
      label: "Standard deviation after the power",
      help: "Divided by to standardize.",
      above: 0,
    }),
  ),
};

export const powerTransformer = defineStage({
  id: "PowerTransformer",
  group: "Reshape a distribution",
  summary: "Make closer to normal",
  description:
    "Finds the power λ that makes each column closest to a normal distribution. A power below 1 shortens a right tail, one above 1 shortens a left tail, and 1 keeps the shape.",
  keywords: [
    "Box-Cox",
    "Yeo-Johnson",
    "skewness",
    "Gaussian",
    "normal distribution",
    "bell curve",
    "square root",
  ],
  reference: "scikit-learn",
  mapsColumns: true,
  params: {
    inputCol,
    inputCols,
    method: param.choice({
      label: "Method",
      help: "Yeo-Johnson takes any values, Box-Cox only those above 0.",
      default: "yeo-johnson",
      options: { "yeo-johnson": "Yeo-Johnson", "box-cox": "Box-Cox" },
    }),
    standardize: param.boolean({
      label: "Then standardize",
      help: "Gives the result a mean of 0 and a population standard deviation (n) of 1.",
      default: true,
    }),
    ...naming,
  },
  fitted: FITTED,
  formula({ method, standardize }) {
    const power =
      method === "box-cox"
        ? String.raw`y = \frac{x^\lambda - 1}{\lambda}`
        : String.raw`y = \frac{(x + 1)^\lambda - 1}{\lambda} \\ \text{for } x \ge 0`;
    const scaling = standardize ? String.raw` \\ z = \frac{y - \text{mean}}{\text{deviation}}` : "";
    return String.raw`\begin{gathered}${power}${scaling}\end{gathered}`;
  },
  fedBy: "VectorAssembler",

  suggest: (table) => suggestReshaping(table, SUFFIX),
  outputs: featureWiseOutputs,

  async fit(training, params, { task }) {
    const features = featuresToFit(training, params);
    if (params.method === "box-cox") assertPositive(training, features);
    const { fitPower } = await import("./power-fit");
    const fits = [];
    for (let feature = 0; feature < features.count; feature++) {
      const { min, max } = features.statistics(feature);
      if (params.method === "box-cox" && min === max) {
        const message = `${quoted(features.name(feature))} is constant, so Box-Cox finds no power for it. Leave it out, or use Yeo-Johnson.`;
        throw new UserError(message, USE_YEO_JOHNSON);
      }
      fits.push(
        await fitPower(params, features.values(feature), () => task.checkpoint(feature / features.count)),
      );
    }
    return {
      lambdas: fits.map((fit) => fit.lambda),
      references: fits.some((fit) => isRelative({ ...fit, method: params.method }))
        ? fits.map((fit) => fit.reference)
        : undefined,
      mean: fits.map((fit) => fit.mean),
      scale: fits.map((fit) => fit.scale),
    };
  },

  transform(table, params, fitted, context) {
    const features = inputFeatures(table, params);
    assertUsable({ params, fitted }, features.count);
    assertFinite(table, features);
    if (params.method === "box-cox") assertPositive(table, features);
    const where = (holds: (power: Power, feature: number) => boolean): number[] =>
      [...fitted.lambdas.keys()].filter((at) => holds(learnedPower({ params, fitted }, at), at));
    const lossy = where((power, feature) => losesDigits(power, features.statistics(feature)));
    if (lossy.length > 0) context.notice(lostDigitsNotice(table, params, features, lossy));
    const relative = params.standardize ? [] : where(isRelative);
    if (relative.length > 0) context.notice(relativeNotice(relative.map(features.name)));
    return addReshaped(table, params, (feature) => powerCurve({ params, fitted }, feature), context);
  },

  learned({ input, params, fitted }) {
    const features = inputFeatures(input, params);
    const keys = [
      "lambdas" as const,
      ...(fitted.references ? (["references"] as const) : []),
      ...(params.standardize ? (["mean", "scale"] as const) : []),
    ];
    const rows = Array.from({ length: Math.min(features.count, LEARNED_ROWS) }, (_, feature) => [
      features.name(feature),
      ...keys.map((key) => fitted[key]![feature]),
    ]);
    const header = ["Feature", ...keys.map((key) => FITTED[key].label)];
    const editable = Object.fromEntries(keys.map((key, at) => [at + 1, key]));
    return [{ header, rows, totalRows: features.count, editable }];
  },

  explain: (run, address) =>
    explainValue(run, address, (value, feature) => {
      const power = learnedPower(run, feature);
      const { lambda, mean, scale } = power;
      const working = powerWorking(power, value);
      const why = run.pinned ? "is pinned" : "brings the fitted values closest to a normal distribution";
      return {
        working: run.params.standardize
          ? `(${working} − ${operand(mean)}) ÷ ${formatNumber(scale)}`
          : working,
        note: `λ = ${formatNumber(lambda)} ${why}${isRelative(power) ? ", and the ratio keeps digits from being lost" : ""}`,
      };
    }),

  inverse(run, feature) {
    const power = learnedPower(run, feature);
    const [inverse, { lambda, mean, scale }] = [inverseOfPower(power), power];
    const statistics = inputFeatures(run.input, run.params).statistics(feature);
    return {
      restore: (value) => inverse(value * scale + mean),
      working(value) {
        const written = run.params.standardize
          ? `(${formatNumber(value)} × ${formatNumber(scale)} + ${operand(mean)})`
          : operand(value);
        return inverseWorking(power, value * scale + mean, written);
      },
      loss: losesDigits(power, statistics)
        ? `The power ${formatNumber(lambda)} brought its values so close together that digits were lost.`
        : undefined,
    };
  },

  picture: (run, choices) =>
    pictureOfShape(run, choices, {
      curveOf: (feature) => powerCurve(run, feature),
      titleOf: (feature) => `λ = ${formatNumber(run.fitted.lambdas[feature], 3)}`,
      aimsAtBell: true,
    }),
});
