import { countOf, formatNumber } from "../../wording";
import {
  type FeatureWise,
  featureWiseOutputs,
  featureWiseParams,
  inputFeatures,
  suggestFeatureWise,
} from "../core/feature-wise";
import { param } from "../core/params";
import { addReshaped, type Curve, explainValue, pictureOfShape } from "../core/reshaping";
import { defineStage } from "../core/stage";

const SUFFIX = "_Rounded";

/** Rounds the digits as they are written: 1.005 goes up, though the nearest double lies just below it. */
function roundDigits(size: number, scale: number): number {
  const [mantissa, exponent] = size.toExponential().split("e");
  const digits = mantissa.replace(".", "");
  const kept = Number(exponent) + 1 + scale;
  if (kept >= digits.length) return size;
  if (kept < 0) return 0;
  return Number(`${BigInt(digits.slice(0, kept)) + BigInt(digits[kept] >= "5")}e${-scale}`);
}

function roundCurve({ scale }: { scale: number }): Curve {
  // Up to 10^22 a power of ten is exact, so arithmetic gives the same answer unless it is near a half.
  const unit = Math.abs(scale) <= 22 ? Number(`1e${Math.abs(scale)}`) : NaN;
  return (value) => {
    if (!Number.isFinite(value)) return value;
    const size = Math.abs(value);
    const steps = scale < 0 ? size / unit : size * unit;
    const whole = Math.round(steps);
    const isClear = steps < 1e9 && Math.abs(steps - whole) < 0.4999;
    const rounded = !isClear ? roundDigits(size, scale) : scale < 0 ? whole * unit : whole / unit;
    return value < 0 && rounded > 0 ? -rounded : rounded;
  };
}

const { inputCol, inputCols, ...naming } = featureWiseParams(SUFFIX);

export const round = defineStage({
  id: "Round",
  group: "Clean",
  summary: "Fewer digits",
  description:
    "Rounds to a number of decimals. A half goes away from zero, judged on the digits as written, so 1.005 becomes 1.01.",
  keywords: ["decimals", "precision", "decimal places"],
  reference: "Spark",
  mapsColumns: true,
  params: {
    inputCol,
    inputCols,
    scale: param.number({
      label: "Decimals",
      help: "How many decimals stay. −1 rounds to tens and −2 to hundreds.",
      default: 0,
      integer: true,
      min: -308,
      max: 324,
      slider: { min: -4, max: 6, step: 1 },
    }),
    ...naming,
  },
  fedBy: "VectorAssembler",

  suggest(table) {
    const columns = suggestFeatureWise(table, SUFFIX);
    if (!columns) return undefined;
    // Coarse enough to see, and fine enough that the narrowest column keeps several values.
    const features = inputFeatures(table, columns as unknown as FeatureWise);
    let scale = -Infinity;
    for (let feature = 0; feature < features.count; feature++) {
      const { min, max } = features.statistics(feature);
      if (min < max) scale = Math.max(scale, -Math.floor(Math.log10((max - min) / 3)));
    }
    return { ...columns, scale: Math.abs(scale) <= 308 ? scale + 0 : 0 };
  },
  outputs: featureWiseOutputs,
  transform: (table, params, _fitted, context) =>
    addReshaped(table, params, () => roundCurve(params), context),

  explain: (run, address) =>
    explainValue(run, address, (value) => {
      const { scale } = run.params;
      const place =
        scale > 0
          ? countOf(scale, "decimal")
          : `the nearest ${scale === 0 ? "whole number" : formatNumber(10 ** -scale)}`;
      return { working: `${formatNumber(value, 15)} to ${place}` };
    }),

  picture: (run, choices) =>
    pictureOfShape(run, choices, { curveOf: () => roundCurve(run.params), keepsUnits: true }),
});
