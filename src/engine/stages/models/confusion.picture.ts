import { accuracy, commonestClass, confusionMatrix } from "../../models/scores";
import { ancestryOf } from "../../table/lineage";
import { findColumn, getColumn } from "../../table/table";
import type { StageRun } from "../core/stage";
import { className, isLabel, labelValues } from "./labels";
import type { SupervisedParams } from "./model";
import { partsOf, type TestRows, valuesAt } from "./parts";

export interface CountCell {
  down: number;
  across: number;
  count: number;
  /** One of its rows, to be explained. */
  row?: number;
}

export interface ConfusionPart {
  isTest: boolean;
  count: number;
  accuracy: number;
  /** The accuracy of always predicting `guess`. */
  guessing: number;
  /** The actual class goes down, and the predicted one across. */
  cells: CountCell[];
}

export interface ConfusionPicture {
  kind: "confusion";
  column: string;
  target: string;
  /** The most common classes, in their own order. */
  classes: string[];
  classCount: number;
  parts: ConfusionPart[];
  testRows: TestRows;
  /** The most common class of the training rows. */
  guess?: string;
  note: string;
}

declare module "../core/picture" {
  interface PictureKinds {
    confusion: ConfusionPicture;
  }
}

export const MOST_DRAWN_CLASSES = 12;

/** Counts `rows` by two positions below `size`. A row whose position is NaN is left out. */
export function countCells(
  rows: Uint32Array,
  down: Float64Array,
  across: Float64Array,
  size: number,
): CountCell[] {
  const examples = new Map<number, number>();
  for (let at = rows.length - 1; at >= 0; at--)
    examples.set(down[rows[at]] * size + across[rows[at]], rows[at]);
  return confusionMatrix(valuesAt(down, rows), valuesAt(across, rows), size).flatMap((counts, i) =>
    counts.map((count, j) => ({ down: i, across: j, count, row: examples.get(i * size + j) })),
  );
}

export function confusionPicture(
  { output, params }: StageRun<SupervisedParams, unknown>,
  note: string,
): ConfusionPicture {
  const label = findColumn(output, params.labelCol);
  const actual = isLabel(label) ? labelValues(label) : new Float64Array(output.rowCount).fill(NaN);
  const predicted = getColumn(output, params.predictionCol, "number").values;
  const counts = new Map<number, number>();
  for (const values of [actual, predicted])
    for (const value of values) if (!Number.isNaN(value)) counts.set(value, (counts.get(value) ?? 0) + 1);
  const classes = [...counts.keys()]
    .sort((a, b) => counts.get(b)! - counts.get(a)!)
    .slice(0, MOST_DRAWN_CLASSES)
    .sort((a, b) => a - b);
  const positions = new Map(classes.map((value, at) => [value, at]));
  const [down, across] = [actual, predicted].map((values) =>
    values.map((value) => positions.get(value) ?? NaN),
  );
  const { parts, testRows } = partsOf(output, actual);
  const guess = parts[0]?.isTest === false ? commonestClass(valuesAt(actual, parts[0].rows)) : NaN;
  const isIndexed = label?.type === "number" && label.categories?.labels;
  return {
    kind: "confusion",
    column: params.predictionCol,
    target: isIndexed ? ancestryOf(output, label).at(-1)!.name : params.labelCol,
    classes: classes.map((value) => className(label, value)),
    classCount: counts.size,
    parts: parts.map(({ isTest, rows }) => {
      const own = valuesAt(actual, rows);
      return {
        isTest,
        count: rows.length,
        accuracy: accuracy(own, valuesAt(predicted, rows)),
        guessing: accuracy(
          own,
          own.map(() => guess),
        ),
        cells: countCells(rows, down, across, classes.length),
      };
    }),
    testRows,
    guess: Number.isNaN(guess) ? undefined : className(label, guess),
    note,
  };
}
