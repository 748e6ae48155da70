import { meanLabel, type RegressionScores, regressionScores } from "../../models/scores";
import type { StageDraft } from "../../problems";
import { findColumn, getColumn, rowNumber } from "../../table/table";
import type { Task } from "../../task";
import type { StageRun } from "../core/stage";
import { isLabel, labelValues } from "./labels";
import type { SupervisedParams } from "./model";
import { drawnRows, partsOf, type TestRows, valuesAt } from "./parts";
import { denormalizingStages, originalLabels, rescalingsOf, restored } from "../core/target-units";

export interface PredictedPoint {
  row: number;
  number: number;
  actual: number;
  predicted: number;
}

export interface PredictedPart {
  isTest: boolean;
  scores: RegressionScores;
  /** Of always predicting `guess`. */
  guessing: RegressionScores;
  /** In the units that the model was fitted in. */
  fittedScores: RegressionScores;
  points: PredictedPoint[];
}

/** Predicted against actual. Everything but `fittedScores` is in the target's original units. */
export interface PredictionsPicture {
  kind: "predictions";
  column: string;
  target: string;
  parts: PredictedPart[];
  testRows: TestRows;
  /** The mean of the training rows. */
  guess: number;
  /** Set when the target was scaled: the stages that did it, in order, and those that undo them. */
  rescaled?: { by: string[]; undo: StageDraft[] };
  note: string;
}

declare module "../core/picture" {
  interface PictureKinds {
    predictions: PredictionsPicture;
  }
}

export async function predictionsPicture(
  run: StageRun<SupervisedParams, unknown>,
  note: string,
  task: Task,
): Promise<PredictionsPicture> {
  const { output, params } = run;
  const label = findColumn(output, params.labelCol);
  const labels = isLabel(label) ? labelValues(label) : new Float64Array(output.rowCount).fill(NaN);
  const predictions = getColumn(output, params.predictionCol, "number").values;
  const rescalings = rescalingsOf(run);
  const first = rescalings.at(-1);
  const actual = (first && originalLabels(run, first)) ?? (await restored(labels, output, rescalings, task));
  const predicted = await restored(predictions, output, rescalings, task);
  const { parts, testRows } = partsOf(output, actual);
  const guess = parts[0]?.isTest === false ? meanLabel(valuesAt(actual, parts[0].rows)) : NaN;
  return {
    kind: "predictions",
    column: params.predictionCol,
    target: first?.source ?? params.labelCol,
    parts: parts.map(({ isTest, rows }) => {
      const own = valuesAt(actual, rows);
      return {
        isTest,
        scores: regressionScores(own, valuesAt(predicted, rows)),
        guessing: regressionScores(
          own,
          own.map(() => guess),
        ),
        fittedScores: regressionScores(valuesAt(labels, rows), valuesAt(predictions, rows)),
        points: drawnRows(rows)
          .map((row) => ({
            row,
            number: rowNumber(output, row),
            actual: actual[row],
            predicted: predicted[row],
          }))
          .filter((point) => Number.isFinite(point.actual + point.predicted)),
      };
    }),
    testRows,
    guess,
    rescaled: first && {
      by: rescalings.map((step) => step.run.stage.id).reverse(),
      undo: denormalizingStages(run, rescalings),
    },
    note,
  };
}
