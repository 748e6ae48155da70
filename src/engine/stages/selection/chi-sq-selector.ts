import { freeName } from "../../table/table";
import { type Param, param } from "../core/params";
import { defineStage } from "../core/stage";
import { newestVector } from "../core/suggestions";
import { featuresColParam, outputColParam, SELECTOR } from "./selector";
import {
  CHI_SQUARED_FORMULA,
  DEFAULT_THRESHOLDS,
  labelCandidates,
  labelColParam,
  type Mode,
  modeParam,
  namesClasses,
  selectSignificant,
  suggestedCount,
} from "./significance";

function thresholdParam(mode: Mode, label: string, help: string): Param<number> {
  const bounds =
    mode === "numTopFeatures"
      ? { integer: true, min: 1 }
      : { min: 0, max: 1, slider: { min: 0, max: 1, step: 0.01 } };
  return param.number({
    label,
    help,
    default: DEFAULT_THRESHOLDS[mode],
    shownWhen: { param: "selectorType", oneOf: [mode] },
    ...bounds,
  });
}

export const chiSqSelector = defineStage({
  ...SELECTOR,
  id: "ChiSqSelector",
  summary: "Select by a chi-squared test",
  description:
    "Counts how often each value of a feature meets each label, and keeps the features whose counts lie furthest from those that chance would give (E). It is for categories and counts, and Spark now prefers UnivariateFeatureSelector.",
  keywords: ["chi-square", "chi-squared", "chi2", "feature selection"],
  mapsColumns: true,
  params: {
    featuresCol: featuresColParam,
    labelCol: labelColParam,
    selectorType: modeParam,
    numTopFeatures: thresholdParam("numTopFeatures", "How many", "The number of features to keep."),
    percentile: thresholdParam("percentile", "Share", "The share of features to keep, rounded down."),
    fpr: thresholdParam("fpr", "Highest p-value", "Keeps features whose p-value is below this."),
    fdr: thresholdParam("fdr", "Discovery rate", "The share of kept features that may be there by chance."),
    fwe: thresholdParam("fwe", "Error rate", "The chance of keeping even one unrelated feature."),
    outputCol: outputColParam,
  },
  formula: () => CHI_SQUARED_FORMULA,

  suggest(table) {
    const vector = newestVector(table);
    if (!vector) return undefined;
    const candidates = labelCandidates(table, vector);
    const label = candidates.find((column) => namesClasses(column, table.rowCount)) ?? candidates[0];
    return (
      label && {
        featuresCol: vector.name,
        labelCol: label.name,
        numTopFeatures: suggestedCount(vector),
        outputCol: freeName(table, "selected"),
      }
    );
  },

  fit: (training, params, context) =>
    selectSignificant(
      training,
      { ...params, test: "chiSquared", mode: params.selectorType, threshold: params[params.selectorType] },
      context,
    ),
});
