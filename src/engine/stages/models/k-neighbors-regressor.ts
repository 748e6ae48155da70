import { addColumns, getColumn } from "../../table/table";
import { operand } from "../../wording";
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
import {
  featuresCol,
  firstPrediction,
  labelNeed,
  labelParam,
  modelOutputs,
  predictionCol,
  suggestSupervised,
} from "./model";
import { inOriginalUnitsNote } from "../core/target-units";

const MOST_TERMS = 7;

export const kNeighborsRegressor = defineStage({
  id: "KNeighborsRegressor",
  group: "Models",
  summary: "Average the nearest rows",
  description:
    "Predicts the mean target of the k nearest training rows, by Euclidean distance, so the features' units matter. Spark has no nearest-neighbour model, so it exports only to scikit-learn.",
  keywords: ["kNN", "k-nearest neighbours", "nearest neighbors", "regression", "model", "predict"],
  reference: "scikit-learn",
  params: { featuresCol, labelCol: labelParam("numbers"), k: kParam, predictionCol },
  fitted: keptRowsParams,
  formula: () => String.raw`\hat{y} = \frac{1}{k} \sum_{i \,\in\, \text{nearest}} y_i`,
  fedBy: "VectorAssembler",
  labelNeed: (table) => labelNeed(table, "numbers"),
  suggest: (table, _earlier, rowCount = table.rowCount) =>
    suggestSupervised(table, "numbers", () => suggestedK(table, rowCount)),
  outputs: (params) => modelOutputs(params),

  fit: (training, params, context) =>
    keptRowsOf(training, params, getColumn(training, params.labelCol, "number", "boolean"), context),

  async transform(table, params, fitted, context) {
    const neighbours = await neighboursOf(table, params, fitted, context);
    const { meanOfNeighbours } = await import("../../models/neighbours");
    return addColumns(table, [
      predictionFrom(neighbours, params, meanOfNeighbours(neighbours, fitted.labels)),
    ]);
  },

  learned: ({ params, fitted: { labels, rowNumbers } }) => [
    {
      title: "It keeps the training rows",
      header: ["Row", params.labelCol],
      rows: labels.slice(0, LEARNED_ROWS).map((label, at) => [String(rowNumbers[at]), label]),
      totalRows: labels.length,
    },
  ],

  example: firstPrediction,
  explain(run, { row }) {
    const { labels, note } = nearestTo(run, row);
    const terms = labels
      .slice(0, MOST_TERMS + 1)
      .map((label, at) => (at < MOST_TERMS ? operand(label) : "…"));
    return {
      working: `(${terms.join(" + ")}) / ${labels.length}`,
      note: note + inOriginalUnitsNote(run, row),
    };
  },

  picture: async (run, _choices, task) =>
    (await import("./predictions.picture")).predictionsPicture(run, NEIGHBOURS_NOTE, task),
});
