import { UserError } from "../../problems";
import { formatNumber, operand } from "../../wording";
import { param } from "../core/params";
import { rowHolding } from "../core/feature-wise";
import { defineLinearScaler, flatMap } from "./linear-scaler";
import { FIT_AGAIN } from "../core/pinned";

const TARGET_SLIDER = { min: -5, max: 5, step: 0.1 };

export const minMaxScaler = defineLinearScaler({
  id: "MinMaxScaler",
  summary: "Scale to a fixed range",
  description:
    "Min-max scaling: each column's minimum becomes the bottom of the target range, and its maximum becomes the top. A constant column goes to the middle.",
  keywords: [
    "normalize",
    "min-max normalization",
    "minmax_scale",
    "rescale",
    "feature scaling",
    "0 to 1",
    "unit interval",
  ],
  params: {
    min: param.number({
      label: "Target minimum",
      help: "What the smallest value becomes.",
      default: 0,
      slider: { ...TARGET_SLIDER, below: "max" },
    }),
    max: param.number({
      label: "Target maximum",
      help: "What the largest value becomes.",
      default: 1,
      slider: { ...TARGET_SLIDER, above: "min" },
    }),
  },
  fitted: {
    originalMin: param.numbers({ label: "Minimum", help: "Each feature's smallest value." }),
    originalMax: param.numbers({ label: "Maximum", help: "Each feature's largest value." }),
  },
  formula: ({ min, max }) =>
    min === 0 && max === 1
      ? String.raw`z = \frac{x - \text{min}}{\text{max} - \text{min}}`
      : String.raw`z = \frac{x - \text{min}}{\text{max} - \text{min}} \times ${formatNumber(max - min)} ${min < 0 ? "-" : "+"} ${formatNumber(Math.abs(min))}`,

  check({ min, max }) {
    if (min < max) return;
    throw new UserError(`The target range is empty: min (${min}) must be below max (${max}).`, [
      { label: "Use 0 to 1", params: { min: undefined, max: undefined } },
    ]);
  },

  learn(features, feature) {
    const { min, max } = features.statistics(feature);
    return { originalMin: min, originalMax: max };
  },

  map({ originalMin, originalMax }, { min, max }) {
    if (originalMin > originalMax) {
      throw new UserError(
        `The pinned minimum ${originalMin} is above its maximum ${originalMax}. Correct it, or fit again.`,
        [FIT_AGAIN],
      );
    }
    if (originalMin === originalMax) return flatMap(originalMin, (min + max) / 2);
    return { centre: originalMin, spread: originalMax - originalMin, stretch: max - min, offset: min };
  },

  working(value, { originalMin, originalMax }, { min, max }) {
    const fraction = `(${formatNumber(value)} − ${operand(originalMin)}) ÷ (${formatNumber(originalMax)} − ${operand(originalMin)})`;
    return min === 0 && max === 1
      ? fraction
      : `${fraction} × (${formatNumber(max)} − ${operand(min)}) + ${operand(min)}`;
  },

  provenance(run, feature, { originalMin, originalMax }) {
    const lowest = rowHolding(run, feature, (value) => value === originalMin);
    const highest = rowHolding(run, feature, (value) => value === originalMax);
    return `the minimum comes from ${lowest}, the maximum from ${highest}`;
  },
});
