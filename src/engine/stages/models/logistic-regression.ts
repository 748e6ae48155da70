import * as z from "zod/mini";
import type { LinearModel } from "../../models/design";
import type { Rows } from "../../models/rows";
import { UserError } from "../../problems";
import { statisticsOf } from "../../table/statistics";
import { addColumns, findColumn, getColumn } from "../../table/table";
import { slotName, slotValue } from "../../table/vector";
import type { Task } from "../../task";
import { countOf, formatNumber, formatShare, listOf, quoted } from "../../wording";
import { anyNumber, param } from "../core/params";
import { unusablePin } from "../core/pinned";
import { defineStage, LEARNED_ROWS, type StageContext } from "../core/stage";
import { inputVector } from "../core/vector-input";
import { assertClasses, className, indexOf } from "./labels";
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
  assertClassesFit,
  checkLabel,
  classVector,
  featureRows,
  featuresCol,
  firstPrediction,
  labelledRows,
  labelNeed,
  labelParam,
  modelOutputs,
  predictionCol,
  predictionColumn,
  probabilityCol,
  suggestSupervised,
} from "./model";

interface Fitted {
  coefficientMatrix: number[][];
  interceptVector: number[];
}

const MILD_PENALTY = 0.01;
const LISTED_CLASSES = 20;
/** A probability this near to 1 comes from weights that would grow without end. */
const CERTAIN = 1 - 1e-6;

function scoresOf({ coefficientMatrix, interceptVector }: Fitted): LinearModel[] {
  return coefficientMatrix.map((coefficients, at) => ({ coefficients, intercept: interceptVector[at] }));
}

function classesOf({ interceptVector }: Fitted): number[] {
  return Array.from({ length: Math.max(2, interceptVector.length) }, (_, label) => label);
}

/** What each class's probability is divided by before the largest is taken, unless that changes nothing. */
export function thresholdsOf(
  { threshold, thresholds }: { threshold: number; thresholds?: number[] },
  { interceptVector }: Fitted,
): number[] | undefined {
  if (thresholds?.length) return thresholds;
  return interceptVector.length === 1 && threshold !== 0.5 ? [1 - threshold, threshold] : undefined;
}

function pickClasses(probabilities: Float64Array, thresholds: readonly number[]): Float64Array {
  const count = thresholds.length;
  return new Float64Array(probabilities.length / count).map((_, row) => {
    let [best, highest] = [0, -Infinity];
    for (let label = 0; label < count; label++) {
      const ratio = probabilities[row * count + label] / thresholds[label];
      if (ratio > highest) [best, highest] = [label, ratio];
    }
    return best;
  });
}

/** Spark's raw prediction: each class's score, which for two classes are the log-odds and their negative. */
async function rawScores(scores: readonly LinearModel[], rows: Rows, task: Task): Promise<Float64Array> {
  const { predictLinear } = await import("../../models/linear-regression");
  const columns: Float64Array[] = [];
  for (const score of scores) columns.push(await predictLinear(score, rows, task));
  if (columns.length === 1) columns.unshift(columns[0].map((logOdds) => -logOdds));
  const count = columns.length;
  return new Float64Array(rows.count * count).map((_, at) => columns[at % count][Math.floor(at / count)]);
}

async function warnOfSeparation(
  scores: readonly LinearModel[],
  rows: Rows,
  labels: Float64Array,
  context: StageContext,
): Promise<void> {
  const { predictLogistic } = await import("../../models/logistic-regression");
  const { probabilities } = await predictLogistic({ scores }, rows, context.task);
  const count = probabilities.length / rows.count;
  if (!labels.every((label, row) => probabilities[row * count + label] > CERTAIN)) return;
  context.notice({
    level: "warning",
    message:
      "The features separate the training classes perfectly. With no penalty there is then no best fit: the probabilities go to 0 and 1, and Spark or scikit-learn may stop at other coefficients.",
    fixes: [{ label: "Add a small penalty", params: { regParam: MILD_PENALTY } }],
  });
}

export const logisticRegression = defineStage({
  id: "LogisticRegression",
  group: "Models",
  summary: "Predict a class and its probability",
  description:
    "Turns a weighted sum of the features into the probability of each class, and predicts the most probable. As in Spark, it standardizes the features inside.",
  keywords: ["classifier", "classification", "logit", "softmax", "multinomial", "model", "predict"],
  reference: "Spark",
  params: {
    featuresCol,
    labelCol: labelParam("classes"),
    regParam,
    ...linearParams,
    family: param.choice({
      label: "Family",
      help: "Binomial fits one score for two classes, and multinomial a score for each class.",
      default: "auto",
      options: { auto: "By the number of classes", binomial: "Binomial", multinomial: "Multinomial" },
      advanced: true,
    }),
    threshold: param.number({
      label: "Threshold",
      help: "A binomial model predicts class 1 where its probability is above this.",
      default: 0.5,
      min: 0,
      max: 1,
      slider: { min: 0.05, max: 0.95, step: 0.05 },
      advanced: true,
      transformOnly: true,
    }),
    thresholds: param.optional(
      param.numbers({
        label: "Thresholds",
        help: "One for each class. The class with the largest probability over its threshold is predicted.",
        min: 0,
        advanced: true,
        shownWhen: { param: "thresholds" },
        transformOnly: true,
      }),
    ),
    predictionCol,
    probabilityCol,
    rawPredictionCol: param.optional(
      param.name({
        label: "Scores",
        help: "A vector of each class's score. Spark always adds it, and Scalebook only when it is named.",
        advanced: true,
      }),
    ),
  },
  fitted: {
    coefficientMatrix: param.json({
      label: "Coefficients",
      help: "Each feature's weight: one list for a binomial model, and otherwise one for each class.",
      schema: z.array(z.array(z.number())).check(z.minLength(1)),
      expects: "one or more lists of numbers",
    }),
    interceptVector: param.json({
      label: "Intercepts",
      help: "One for each list of coefficients. It is −∞ for a class that no training row has.",
      schema: z.array(anyNumber),
      expects: "a list of numbers",
    }),
  },
  formula: () => String.raw`p_c \propto \exp(b_c + w_c \cdot x)`,
  fedBy: "VectorAssembler",
  labelNeed: (table) => labelNeed(table, "classes"),
  suggest: (table, _earlier, rowCount = table.rowCount) =>
    suggestSupervised(table, "classes", ({ size }) => ({
      regParam: size > rowCount || isWide(size / 4, rowCount) ? 0.1 : MILD_PENALTY,
    })),
  outputs(params) {
    assertL2(params);
    return modelOutputs(params, params.rawPredictionCol, params.probabilityCol);
  },

  async fit(training, params, context) {
    const label = getColumn(training, params.labelCol);
    const columns = { featuresCol: params.featuresCol, labelCol: params.labelCol };
    assertClasses(training, label, { stage: "LinearRegression", params: columns });
    const { rows, labels } = labelledRows(training, params, label, context);
    const { min, max } = statisticsOf(labels);
    // Spark takes the number of classes from an indexed column's metadata.
    const classCount = Math.max(2, max + 1, (label.type === "number" && label.categories?.count) || 0);
    if (params.family === "binomial" && classCount > 2) {
      throw new UserError(
        `A binomial model takes the classes 0 and 1, but ${quoted(label.name)} goes up to ${classCount - 1}. Use the multinomial family.`,
        [{ label: "Use multinomial", params: { family: undefined } }],
      );
    }
    assertClassesFit(training, 2 * classCount);
    const { fitLogisticRegression } = await import("../../models/logistic-regression");
    const options = { ...params, classCount, multinomial: params.family === "multinomial" || classCount > 2 };
    const { scores, converged } = await fitLogisticRegression(rows, labels, options, context.task);
    reportConvergence(converged, params.maxIter, context);
    if (min === max)
      context.notice({
        level: "warning",
        message: `Every training row has the class ${quoted(className(label, min))}, so there is nothing to learn.`,
      });
    else if (params.regParam === 0) await warnOfSeparation(scores, rows, labels, context);
    return {
      coefficientMatrix: scores.map(({ coefficients }) => Array.from(coefficients)),
      interceptVector: scores.map(({ intercept }) => intercept),
    };
  },

  async transform(table, params, fitted, context) {
    const [scores, classes] = [scoresOf(fitted), classesOf(fitted)];
    const rows = featureRows(table, params, scores[0].coefficients.length);
    if (
      fitted.interceptVector.length !== scores.length ||
      scores.some(({ coefficients }) => coefficients.length !== rows.size)
    )
      throw unusablePin("coefficientMatrix", "needs lists of one length, and an intercept for each");
    const thresholds = thresholdsOf(params, fitted);
    if (thresholds && thresholds.length !== classes.length) {
      throw new UserError(
        `thresholds has ${countOf(thresholds.length, "number")} for ${classes.length} classes. Give one for each.`,
        [{ label: "Remove them", params: { thresholds: undefined } }],
      );
    }
    if (!thresholds && params.threshold !== 0.5)
      context.notice({
        level: "info",
        message: `This model is multinomial, with ${classes.length} classes, so as in Spark the threshold has no effect.`,
      });
    assertClassesFit(table, classes.length);
    checkLabel(table, params, context);
    const { predictLogistic } = await import("../../models/logistic-regression");
    const { predictions, probabilities } = await predictLogistic({ scores }, rows, context.task);
    const raw = params.rawPredictionCol;
    return addColumns(table, [
      ...(raw ? [classVector(raw, classes, await rawScores(scores, rows, context.task))] : []),
      classVector(params.probabilityCol, classes, probabilities),
      predictionColumn(params, thresholds ? pickClasses(probabilities, thresholds) : predictions),
    ]);
  },

  learned({ input, params, fitted }) {
    const [vector, label] = [inputVector(input, params.featuresCol), findColumn(input, params.labelCol)];
    const scores = scoresOf(fitted).slice(0, LISTED_CLASSES);
    const rows = Array.from({ length: Math.min(vector.size, LEARNED_ROWS - 1) }, (_, slot) => [
      slotName(vector, slot),
      ...scores.map(({ coefficients }) => coefficients[slot]),
    ]);
    return [
      {
        title:
          fitted.interceptVector.length > LISTED_CLASSES
            ? `Coefficients of the first ${LISTED_CLASSES} classes`
            : "Coefficients",
        header: [
          "Feature",
          ...scores.map((_, at) => `Class ${className(label, scores.length === 1 ? 1 : at)}`),
        ],
        rows: [["Intercept", ...scores.map(({ intercept }) => intercept)], ...rows],
        totalRows: vector.size + 1,
      },
    ];
  },

  example: firstPrediction,
  explain({ input, output, params, fitted }, { column, row, slot }) {
    const [scores, label] = [scoresOf(fitted), findColumn(input, params.labelCol)];
    const isBinomial = scores.length === 1;
    const score = (of: number): string =>
      scoreWorking(scores[isBinomial ? 0 : of], inputVector(input, params.featuresCol), row);
    const named = (of: number): string => quoted(className(label, of));
    if (column === params.rawPredictionCol)
      return {
        working: isBinomial && slot === 0 ? `−(${score(0)})` : score(slot),
        note: `the score of ${named(slot)}`,
      };
    if (column === params.probabilityCol) {
      return isBinomial
        ? {
            working: `1 / (1 + exp(${slot === 1 ? "−" : ""}(${score(slot)})))`,
            note: `the probability of ${named(slot)}`,
          }
        : {
            working: `exp(${score(slot)}) / the sum for all classes`,
            note: `the probability of ${named(slot)}`,
          };
    }
    const chance = (of: number): number =>
      slotValue(getColumn(output, params.probabilityCol, "vector"), row, of);
    const likeliest = classesOf(fitted)
      .filter((of) => isBinomial || scores[of].intercept > -Infinity)
      .sort((a, b) => chance(b) - chance(a));
    const chances = listOf(
      likeliest.map((of) => `${named(of)} (${formatShare(chance(of))})`),
      3,
    );
    const predicted = getColumn(output, params.predictionCol, "number").values[row];
    const thresholds = thresholdsOf(params, fitted);
    const after = thresholds
      ? `, each over its threshold (${listOf(thresholds.map((one) => formatNumber(one)))})`
      : "";
    return {
      working: `${indexOf(label)}most probable of ${chances}${after}`,
      note: `the score of ${named(isBinomial ? 1 : predicted)} is ${score(predicted)}${termNames(inputVector(input, params.featuresCol), row)}`,
    };
  },

  picture: async (run) =>
    (await import("./confusion.picture")).confusionPicture(run, scalingNote(run.params)),
});
