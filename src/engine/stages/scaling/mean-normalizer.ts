import { formatNumber } from "../../wording";
import { param } from "../core/params";
import { centredWorking, defineLinearScaler, flatMap } from "./linear-scaler";

export const meanNormalizer = defineLinearScaler({
  id: "MeanNormalizer",
  summary: "Mean normalization",
  description:
    "Subtracts each column's mean and divides by its range, the maximum minus the minimum. The result has a mean of 0 and lies between −1 and 1. A constant column becomes 0.",
  keywords: ["mean normalization", "mean scaling", "range scaling", "centre", "feature scaling", "normalize"],
  isSparks: false,
  params: {},
  fitted: {
    mean: param.numbers({ label: "Mean", help: "Each feature's mean." }),
    range: param.numbers({ label: "Range", help: "Each feature's maximum minus its minimum.", min: 0 }),
  },
  formula: () => String.raw`z = \frac{x - \text{mean}}{\text{max} - \text{min}}`,

  learn(features, feature) {
    const { mean, min, max } = features.statistics(feature);
    return { mean, range: max - min };
  },

  map: ({ mean, range }) =>
    range === 0 ? flatMap(mean, 0) : { centre: mean, spread: range, stretch: 1, offset: 0 },
  working: (value, { mean, range }) => centredWorking(value, mean, range),
  provenance: (_run, _feature, { mean, range }) =>
    `${formatNumber(mean)} is the mean, and ${formatNumber(range)} the distance from the minimum to the maximum`,
});
