import * as z from "zod/mini";
import { UserError } from "../../problems";
import { keepRows } from "../../table/rows";
import { statisticsOf } from "../../table/statistics";
import { addColumns, getColumn, type Table } from "../../table/table";
import { slotName } from "../../table/vector";
import { formatNumber, quoted } from "../../wording";
import { param } from "../core/params";
import { defineStage, LEARNED_ROWS } from "../core/stage";
import { inputVector } from "../core/vector-input";
import {
  assertL2,
  isWide,
  linearParams,
  regParam,
  reportConvergence,
  scalingNote,
  scoreWorking,
  termNames,
} from "./linear";
import {
  checkLabel,
  featureRows,
  featuresCol,
  firstPrediction,
  labelledRows,
  labelNeed,
  labelParam,
  modelOutputs,
  predictionCol,
  predictionColumn,
  suggestSupervised,
} from "./model";
import { inOriginalUnitsNote } from "../core/target-units";

/** Past this, Spark's "auto" solver is "l-bfgs". */
const MOST_NORMAL_FEATURES = 4096;

export function takesSampleDeviations(solver: string, featureCount: number): boolean {
  return solver === "l-bfgs" || (solver === "auto" && featureCount > MOST_NORMAL_FEATURES);
}

/** Spark divides the penalty by the label's standard deviation, so a mild one is a share of that. */
function mildPenalty(table: Table, label: string): number {
  const training = keepRows({ ...table, columns: [getColumn(table, label)] }, (row) => !table.isTest?.[row]);
  const { std } = statisticsOf(getColumn(training, label, "number").values);
  return Number.isFinite(std) ? Number((0.1 * std).toPrecision(1)) : 0;
}

export const linearRegression = defineStage({
  id: "LinearRegression",
  group: "Models",
  summary: "Predict a number with a line",
  description:
    "Predicts a number as a weighted sum of the features, fitted by least squares. As in Spark, it standardizes the features inside, and divides the penalty by the target's standard deviation.",
  keywords: ["least squares", "OLS", "ridge", "Ridge", "model", "predict", "regression"],
  reference: "Spark",
  params: {
    featuresCol,
    labelCol: labelParam("numbers"),
    regParam,
    ...linearParams,
    solver: param.choice({
      label: "Solver",
      help: "In Spark's penalty, “normal” divides variances by n and “l-bfgs” by n − 1. “auto” is “normal” up to 4,096 features.",
      default: "auto",
      options: { auto: "auto", normal: "normal", "l-bfgs": "l-bfgs" },
      advanced: true,
      shownWhen: { param: "solver" },
    }),
    loss: param.choice({
      label: "Loss",
      help: "Spark's Huber loss is not supported.",
      default: "squaredError",
      options: { squaredError: "Squared error" },
      advanced: true,
      shownWhen: { param: "loss" },
    }),
    predictionCol,
  },
  fitted: {
    coefficients: param.json({
      label: "Coefficients",
      help: "Each feature's weight, in its own units.",
      schema: z.array(z.number()),
      expects: "a list of numbers",
    }),
    intercept: param.number({ label: "Intercept", help: "The prediction where every feature is 0." }),
  },
  formula: () => String.raw`\hat{y} = b + \sum_j w_j\, x_j`,
  fedBy: "VectorAssembler",
  labelNeed: (table) => labelNeed(table, "numbers"),
  suggest: (table, _earlier, rowCount = table.rowCount) =>
    suggestSupervised(table, "numbers", ({ size }, label) => ({
      regParam: isWide(size, rowCount) ? mildPenalty(table, label.name) : undefined,
    })),
  outputs(params) {
    assertL2(params);
    return modelOutputs(params);
  },

  async fit(training, params, context) {
    const label = getColumn(training, params.labelCol, "number", "boolean");
    const { rows, labels } = labelledRows(training, params, label, context);
    const { min, max, std } = statisticsOf(labels);
    if (min === max && min !== 0 && params.regParam > 0 && !params.fitIntercept) {
      throw new UserError(
        `${quoted(label.name)} is constant, so a penalty that is divided by its standard deviation has no meaning. Fit an intercept, or set regParam to 0.`,
      );
    }
    if (params.standardization && min < max && params.regParam > 10 * std) {
      context.notice({
        level: "hint",
        message: `The penalty is far above the standard deviation of ${quoted(label.name)}, ${formatNumber(std)}, so the model learns almost nothing.`,
        fixes: [{ label: "Use a mild penalty", params: { regParam: Number((0.1 * std).toPrecision(1)) } }],
      });
    }
    const { fitLinearRegression } = await import("../../models/linear-regression");
    const options = { ...params, sampleDeviations: takesSampleDeviations(params.solver, rows.size) };
    const { coefficients, intercept, converged } = await fitLinearRegression(
      rows,
      labels,
      options,
      context.task,
    );
    reportConvergence(converged, options.sampleDeviations ? params.maxIter : Infinity, context);
    return { coefficients: Array.from(coefficients), intercept };
  },

  async transform(table, params, fitted, context) {
    const rows = featureRows(table, params, fitted.coefficients.length);
    checkLabel(table, params, context);
    const { predictLinear } = await import("../../models/linear-regression");
    return addColumns(table, [predictionColumn(params, await predictLinear(fitted, rows, context.task))]);
  },

  learned({ input, params, fitted: { coefficients, intercept } }) {
    const vector = inputVector(input, params.featuresCol);
    const rows = coefficients
      .slice(0, LEARNED_ROWS - 1)
      .map((weight, slot) => [slotName(vector, slot), weight]);
    return [
      {
        header: ["Feature", "Coefficient"],
        rows: [["Intercept", intercept], ...rows],
        totalRows: coefficients.length + 1,
      },
    ];
  },

  example: firstPrediction,
  explain: (run, { row }) => ({
    working: scoreWorking(run.fitted, inputVector(run.input, run.params.featuresCol), row),
    note: `the intercept, plus each coefficient times its feature${termNames(inputVector(run.input, run.params.featuresCol), row)}${inOriginalUnitsNote(run, row)}`,
  }),

  picture: async (run, _choices, task) =>
    (await import("./predictions.picture")).predictionsPicture(run, scalingNote(run.params), task),
});
