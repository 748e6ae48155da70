import { UserError } from "../../problems";
import { freeName } from "../../table/table";
import { param } from "../core/params";
import { defineStage } from "../core/stage";
import { newestVector } from "../core/suggestions";
import type { TestName } from "./feature-tests";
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

const KINDS = { continuous: "Measurements", categorical: "Categories" };
type Kind = keyof typeof KINDS;

const FORMULAS: Record<TestName, string> = {
  chiSquared: CHI_SQUARED_FORMULA,
  anova: String.raw`F = \frac{\text{between classes}}{\text{within classes}}`,
  regression: String.raw`F = \frac{r^2}{1 - r^2}\,(n - 2)`,
};

function testFor({ featureType, labelType }: { featureType: Kind; labelType: Kind }): TestName {
  if (featureType === "continuous") return labelType === "categorical" ? "anova" : "regression";
  if (labelType === "categorical") return "chiSquared";
  throw new UserError(
    "Spark has no test for categorical features against a continuous label. Change featureType or labelType.",
    [{ label: "Treat the features as measurements", params: { featureType: "continuous" } }],
  );
}

function thresholdFor(mode: Mode, threshold = DEFAULT_THRESHOLDS[mode]): number {
  const isCount = mode === "numTopFeatures";
  if (isCount ? Number.isInteger(threshold) && threshold >= 1 : threshold <= 1) return threshold;
  throw new UserError(
    `With ${mode}, selectionThreshold must be ${isCount ? "a whole number, at least 1" : "from 0 to 1"}, not ${threshold}.`,
    [{ label: `Use ${DEFAULT_THRESHOLDS[mode]}`, params: { selectionThreshold: DEFAULT_THRESHOLDS[mode] } }],
  );
}

export const univariateFeatureSelector = defineStage({
  ...SELECTOR,
  id: "UnivariateFeatureSelector",
  summary: "Keep what predicts a label",
  description:
    "Tests each feature on its own against a label, and keeps those least likely to be linked to it by chance. Measurements get an F test, and categories a χ² test.",
  keywords: [
    "SelectKBest",
    "SelectPercentile",
    "ANOVA",
    "f_classif",
    "f_regression",
    "F-test",
    "feature selection",
  ],
  mapsColumns: true,
  params: {
    featuresCol: featuresColParam,
    featureType: param.choice({
      label: "The features are",
      help: "With the label's kind, this picks the test.",
      options: KINDS,
    }),
    labelCol: labelColParam,
    labelType: param.choice({
      label: "The label holds",
      help: "Classes (classification), or a number (regression).",
      options: KINDS,
    }),
    selectionMode: modeParam,
    selectionThreshold: param.optional(
      param.number({
        label: "Threshold",
        help: "A count (50 if left out), a share (0.1) or an error rate (0.05).",
        min: 0,
      }),
    ),
    outputCol: outputColParam,
  },
  formula: (params) => FORMULAS[testFor(params)],

  suggest(table) {
    const vector = newestVector(table);
    if (!vector) return undefined;
    const label = labelCandidates(table, vector).find(
      (column) => column.type === "number" || namesClasses(column, table.rowCount),
    );
    return (
      label && {
        featuresCol: vector.name,
        featureType: "continuous",
        labelCol: label.name,
        labelType: namesClasses(label, table.rowCount) ? "categorical" : "continuous",
        selectionThreshold: suggestedCount(vector),
        outputCol: freeName(table, "selected"),
      }
    );
  },

  outputs(params) {
    // Checked here too, since pinned values skip the fit.
    testFor(params);
    return SELECTOR.outputs(params);
  },

  fit(training, params, context) {
    const mode = params.selectionMode;
    return selectSignificant(
      training,
      { ...params, test: testFor(params), mode, threshold: thresholdFor(mode, params.selectionThreshold) },
      context,
    );
  },
});
