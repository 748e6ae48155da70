import { UserError } from "../../problems";
import { addColumns, findColumn, getColumn } from "../../table/table";
import { countOf, listOf, quoted } from "../../wording";
import { defineStage, LEARNED_ROWS } from "../core/stage";
import {
  keptRowsOf,
  keptRowsParams,
  kParam,
  nearestTo,
  NEIGHBOURS_NOTE,
  neighboursOf,
  predictionFrom,
  suggestedK,
} from "./k-neighbors";
import { assertClasses, className, indexOf, MOST_CLASSES } from "./labels";
import {
  assertClassesFit,
  classVector,
  featuresCol,
  firstPrediction,
  labelNeed,
  labelParam,
  modelOutputs,
  predictionCol,
  probabilityCol,
  suggestSupervised,
} from "./model";

/** How often each class occurs, in ascending order of class. */
function tally(labels: readonly number[]): Map<number, number> {
  const counts = new Map<number, number>();
  for (const label of labels) counts.set(label, (counts.get(label) ?? 0) + 1);
  return new Map([...counts].sort(([a], [b]) => a - b));
}

/** With more classes than this, and few rows in each, the label is a quantity. */
const MOST_RARE_CLASSES = 50;

export const kNeighborsClassifier = defineStage({
  id: "KNeighborsClassifier",
  group: "Models",
  summary: "Let the nearest rows vote",
  description:
    "Predicts the most common class among the k nearest training rows, by Euclidean distance, so the features' units matter. Spark has no nearest-neighbour model, so it exports only to scikit-learn.",
  keywords: [
    "kNN",
    "k-nearest neighbours",
    "nearest neighbors",
    "classifier",
    "classification",
    "model",
    "predict",
  ],
  reference: "scikit-learn",
  params: { featuresCol, labelCol: labelParam("classes"), k: kParam, predictionCol, probabilityCol },
  fitted: keptRowsParams,
  formula: () => String.raw`p_c = \frac{\text{votes for } c}{k}`,
  fedBy: "VectorAssembler",
  labelNeed: (table) => labelNeed(table, "classes"),
  suggest: (table, _earlier, rowCount = table.rowCount) =>
    suggestSupervised(table, "classes", () => suggestedK(table, rowCount)),
  outputs: (params) => modelOutputs(params, params.probabilityCol),

  fit(training, params, context) {
    const label = getColumn(training, params.labelCol);
    const regressor = {
      stage: "KNeighborsRegressor",
      params: { featuresCol: params.featuresCol, labelCol: params.labelCol, k: params.k },
    };
    assertClasses(training, label, regressor, Number.isInteger);
    const fitted = keptRowsOf(training, params, label, context);
    const classCount = tally(fitted.labels).size;
    const problem = {
      message: `${quoted(label.name)} has ${countOf(classCount, "different value")}, too many for classes. To predict a quantity, use ${regressor.stage}.`,
      fixes: [{ label: `Use ${regressor.stage}`, replaceWith: regressor }],
    };
    if (classCount > MOST_CLASSES) throw new UserError(problem.message, problem.fixes);
    if (classCount > MOST_RARE_CLASSES && classCount * 5 > fitted.labels.length)
      context.notice({ level: "warning", ...problem });
    return fitted;
  },

  async transform(table, params, fitted, context) {
    const classes = [...tally(fitted.labels).keys()];
    assertClassesFit(table, classes.length);
    const neighbours = await neighboursOf(table, params, fitted, context);
    const { voteOfNeighbours } = await import("../../models/neighbours");
    const slots = new Map(classes.map((label, slot) => [label, slot]));
    const voters = fitted.labels.map((label) => slots.get(label)!);
    const { predictions, probabilities } = voteOfNeighbours(neighbours, voters, classes.length);
    return addColumns(table, [
      classVector(params.probabilityCol, classes, probabilities),
      predictionFrom(
        neighbours,
        params,
        predictions.map((slot) => classes[slot]),
      ),
    ]);
  },

  learned({ input, params, fitted }) {
    const counts = [...tally(fitted.labels)];
    const label = findColumn(input, params.labelCol);
    return [
      {
        title: "It keeps the training rows",
        header: ["Class", "Rows"],
        rows: counts.slice(0, LEARNED_ROWS).map(([value, count]) => [className(label, value), count]),
        totalRows: counts.length,
      },
    ];
  },

  example: firstPrediction,
  explain(run, { column, row, slot }) {
    const { labels, note } = nearestTo(run, row);
    const label = findColumn(run.input, run.params.labelCol);
    const named = (value: number): string => quoted(className(label, value));
    const votes = tally(labels);
    if (column === run.params.probabilityCol) {
      const value = [...tally(run.fitted.labels).keys()][slot];
      return {
        working: `${countOf(votes.get(value) ?? 0, "vote")} for ${named(value)} / ${labels.length}`,
        note,
      };
    }
    const ranked = [...votes].sort(([, a], [, b]) => b - a);
    const tie = ranked[0][1] === ranked[1]?.[1] ? "; a tie goes to the lowest class" : "";
    const counts = ranked.map(([value, count]) => `${named(value)} (${countOf(count, "vote")})`);
    return { working: `${indexOf(label)}winner among ${listOf(counts, 3)}`, note: note + tie };
  },

  picture: async (run) => (await import("./confusion.picture")).confusionPicture(run, NEIGHBOURS_NOTE),
});
