import { param } from "../core/params";
import { rowHolding } from "../core/feature-wise";
import { centredWorking, defineLinearScaler } from "./linear-scaler";

export const maxAbsScaler = defineLinearScaler({
  id: "MaxAbsScaler",
  summary: "Scale to −1 to 1, keep zeros",
  description:
    "Divides each column by its largest absolute value. Nothing is shifted, so signs and zeros stay as they are and sparse data stays sparse.",
  keywords: ["maximum absolute value", "maxabs_scale", "sparse", "feature scaling"],
  params: {},
  fitted: {
    maxAbs: param.numbers({
      label: "Largest absolute value",
      help: "Each feature's greatest distance from 0.",
      min: 0,
    }),
  },
  formula: () => String.raw`z = \frac{x}{\max |x|}`,

  learn(features, feature) {
    const { min, max } = features.statistics(feature);
    return { maxAbs: Math.max(Math.abs(min), Math.abs(max)) };
  },

  // A feature that was all zeros is left alone.
  map: ({ maxAbs }) => ({ centre: 0, spread: maxAbs || 1, stretch: 1, offset: 0 }),
  working: (value, { maxAbs }) => centredWorking(value, undefined, maxAbs || 1),
  provenance: (run, feature, { maxAbs }) =>
    maxAbs === 0
      ? "every fitted value was 0, so the feature is unchanged"
      : `the largest absolute value comes from ${rowHolding(run, feature, (value) => Math.abs(value) === maxAbs)}`,
});
