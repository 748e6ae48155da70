import { UserError } from "../../problems";
import type { Table } from "../../table/table";
import { formatNumber, operand, quoted } from "../../wording";
import { assertOnePerFeature, type Features } from "../core/features";
import { param } from "../core/params";
import { defineStage, LEARNED_ROWS } from "../core/stage";
import { featureWiseOutputs, featureWiseParams, inputFeatures } from "../core/feature-wise";
import { applyPower, invertPower, type PowerMethod } from "./power-curve";
import { losesDigits, lostDigitsNotice } from "./power-precision";
import {
  addReshaped,
  assertFinite,
  type Curve,
  explainValue,
  featuresToFit,
  pictureOfShape,
  refuseValues,
  suggestReshaping,
} from "./reshaping";

const SUFFIX = "_Power";
const USE_YEO_JOHNSON = [{ label: "Use Yeo-Johnson", params: { method: "yeo-johnson" } }];

interface Settings {
  params: { method: PowerMethod; standardize: boolean };
  fitted: { lambdas: number[]; mean: number[] | undefined; scale: number[] | undefined };
}

function learnedAt(
  { params, fitted }: Settings,
  feature: number,
): [lambda: number, mean: number, scale: number] {
  const lambda = fitted.lambdas[feature];
  return params.standardize ? [lambda, fitted.mean![feature], fitted.scale![feature]] : [lambda, 0, 1];
}

function powerCurve(settings: Settings, feature: number): Curve {
  const [lambda, mean, scale] = learnedAt(settings, feature);
  return (value) => (applyPower(settings.params.method, lambda, value) - mean) / scale;
}

function assertPositive(table: Table, features: Features): void {
  for (let feature = 0; feature < features.count; feature++) {
    if (!(features.statistics(feature).min <= 0)) continue;
    const why = "Box-Cox takes only values above 0. Yeo-Johnson takes any.";
    refuseValues(table, features, feature, (value) => value <= 0, why, USE_YEO_JOHNSON);
  }
}

function powerWorking(method: PowerMethod, lambda: number, value: number): string {
  const isMirrored = method === "yeo-johnson" && value < 0;
  const power = isMirrored ? 2 - lambda : lambda;
  const base = method === "box-cox" ? formatNumber(value) : `(${formatNumber(Math.abs(value))} + 1)`;
  const working = power === 0 ? `ln ${base}` : `(${base}^${operand(power)} − 1) ÷ ${operand(power)}`;
  return isMirrored ? `−${working}` : working;
}

function inverseWorking(method: PowerMethod, lambda: number, result: number, written: string): string {
  const root = (power: number, sign: string): string =>
    power === 0
      ? `e^(${sign === "+" ? "" : sign}${written})`
      : `(1 ${sign} ${operand(power)} × ${written})^(1 ÷ ${operand(power)})`;
  if (method === "box-cox") return root(lambda, "+");
  return result < 0 ? `1 − ${root(2 - lambda, "−")}` : `${root(lambda, "+")} − 1`;
}

const { inputCol, inputCols, ...naming } = featureWiseParams(SUFFIX);

export const powerTransformer = defineStage({
  id: "PowerTransformer",
  group: "Reshape a distribution",
  summary: "Skewed towards a bell curve",
  description:
    "Finds the power λ that makes each column most like a bell curve. Below 1 it pulls in a tail on the right, above 1 a tail on the left, and 1 keeps the shape.",
  origin: "scikit-learn",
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
      help: "Gives the result a mean of 0 and a population deviation (n) of 1.",
      default: true,
      transformOnly: true,
    }),
    ...naming,
  },
  fitted: {
    lambdas: param.numbers({ label: "Power λ", help: "Each feature's power." }),
    mean: param.optional(
      param.numbers({ label: "Mean after the power", help: "Subtracted to standardize." }),
    ),
    scale: param.optional(
      param.numbers({ label: "Deviation after the power", help: "Divided by to standardize.", above: 0 }),
    ),
  },
  formula({ method, standardize }) {
    const power =
      method === "box-cox"
        ? String.raw`y = \frac{x^\lambda - 1}{\lambda}`
        : String.raw`y = \frac{(x + 1)^\lambda - 1}{\lambda} ,\, x \ge 0`;
    return standardize
      ? String.raw`\begin{gathered}${power} \\ z = \frac{y - \text{mean}}{\text{deviation}}\end{gathered}`
      : power;
  },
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
        await fitPower(params.method, features.values(feature), () =>
          task.checkpoint(feature / features.count),
        ),
      );
    }
    return {
      lambdas: fits.map((fit) => fit.lambda),
      mean: fits.map((fit) => fit.mean),
      scale: fits.map((fit) => fit.scale),
    };
  },

  transform(table, params, fitted, context) {
    const features = inputFeatures(table, params);
    for (const key of params.standardize ? (["lambdas", "mean", "scale"] as const) : (["lambdas"] as const))
      assertOnePerFeature(key, fitted[key], features.count);
    assertFinite(table, features);
    if (params.method === "box-cox") assertPositive(table, features);
    const curveOf = (feature: number): Curve => powerCurve({ params, fitted }, feature);
    const lossy = [...fitted.lambdas.keys()].filter((feature) =>
      losesDigits(params.method, fitted.lambdas[feature], features.statistics(feature)),
    );
    if (lossy.length > 0) context.notice(lostDigitsNotice(table, params, features, lossy));
    return addReshaped(table, params, curveOf, context);
  },

  learned(run) {
    const features = inputFeatures(run.input, run.params);
    const shown = run.params.standardize ? 4 : 2;
    const rows = Array.from({ length: Math.min(features.count, LEARNED_ROWS) }, (_, feature) =>
      [features.name(feature), ...learnedAt(run, feature)].slice(0, shown),
    );
    const header = ["Feature", "Power λ", "Mean after the power", "Deviation after the power"].slice(
      0,
      shown,
    );
    return [{ header, rows, totalRows: features.count, editable: { 1: "lambdas", 2: "mean", 3: "scale" } }];
  },

  explain: (run, address) =>
    explainValue(run, address, (value, feature) => {
      const [lambda, mean, scale] = learnedAt(run, feature);
      const power = powerWorking(run.params.method, lambda, value);
      return {
        working: run.params.standardize ? `(${power} − ${operand(mean)}) ÷ ${formatNumber(scale)}` : power,
        note: `λ = ${formatNumber(lambda)} ${run.pinned ? "is pinned" : "brings the fitted values closest to a bell curve"}`,
      };
    }),

  inverse(run, feature) {
    const { method, standardize } = run.params;
    const [lambda, mean, scale] = learnedAt(run, feature);
    const restore = (value: number): number => invertPower(method, lambda, value * scale + mean);
    const statistics = inputFeatures(run.input, run.params).statistics(feature);
    return {
      restore,
      working(value) {
        const written = standardize
          ? `(${formatNumber(value)} × ${formatNumber(scale)} + ${operand(mean)})`
          : operand(value);
        return inverseWorking(method, lambda, value * scale + mean, written);
      },
      loss: losesDigits(method, lambda, statistics)
        ? `The power ${formatNumber(lambda)} pressed its values so close together that digits were lost.`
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
