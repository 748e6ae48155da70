import { slotStatistics } from "../../table/statistics";
import { freeName } from "../../table/table";
import { formatNumber } from "../../wording";
import { param } from "../core/params";
import { defineStage } from "../core/stage";
import { newestVector } from "../core/suggestions";
import { assertFinite, inputVector } from "../core/vector-input";
import { featuresColParam, outputColParam, selectionOf, SELECTOR } from "./selector";

export const varianceThresholdSelector = defineStage({
  ...SELECTOR,
  id: "VarianceThresholdSelector",
  summary: "Drop features with low variance",
  description:
    "Keeps the features whose sample variance is above a threshold; at 0 it drops only the constant ones. Variance depends on units, so a higher threshold suits features on one scale.",
  keywords: ["VarianceThreshold", "constant features", "low variance", "feature selection"],
  mapsColumns: true,
  params: {
    featuresCol: featuresColParam,
    varianceThreshold: param.number({
      label: "Threshold",
      help: "A feature with this variance or less is dropped.",
      default: 0,
      min: 0,
    }),
    outputCol: outputColParam,
  },
  formula: () => String.raw`\frac{\sum (x - \text{mean})^2}{n - 1} > \text{threshold}`,

  suggest(table) {
    const vector = newestVector(table);
    if (!vector) return undefined;
    const variances = slotStatistics(vector, table.rowCount)
      .map(({ std }) => std * std)
      .sort((a, b) => a - b);
    // With no constant feature to drop, start between two of the lower variances.
    const cut = Math.ceil(variances.length / 3);
    const between = Number(Math.sqrt(variances[cut - 1] * variances[cut]).toPrecision(2));
    const isTelling = variances[0] > 0 && between < variances.at(-1)! * 0.99;
    return {
      featuresCol: vector.name,
      varianceThreshold: isTelling ? between : undefined,
      outputCol: freeName(table, "selected"),
    };
  },

  fit(training, { featuresCol, varianceThreshold: threshold }) {
    const vector = inputVector(training, featuresCol);
    assertFinite(training, vector);
    const deviations = slotStatistics(vector, training.rowCount).map(({ std }) => std);
    const ranking = [...deviations.keys()].sort((a, b) => deviations[b] - deviations[a]);
    // Squaring a deviation could round a variance that equals the threshold to just above it.
    const kept = ranking.filter((slot) => deviations[slot] > Math.sqrt(threshold));
    const values = deviations.map((std) => std * std);
    return selectionOf(kept, {
      measure: "Variance",
      values,
      ranking,
      threshold,
      rule: `those with a variance above ${formatNumber(threshold)}`,
    });
  },
});
