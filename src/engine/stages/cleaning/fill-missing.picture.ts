import type { RawParams } from "../../problems";
import { type Column, isMissing } from "../../table/column";
import { cellLabel } from "../../table/labels";
import { firstEqualRows, keysOf } from "../../table/row-groups";
import { rowsWhere } from "../../table/rows";
import { missingCount } from "../../table/statistics";
import { getColumn } from "../../table/table";
import type { Task } from "../../task";
import { chooseColumn, type ColumnChoice } from "../core/column-choice";
import type { ColumnPair } from "../core/column-forms";
import type { Picture } from "../core/picture";
import { sequencePicture } from "../core/sequence.picture";
import type { StageRun } from "../core/stage";
import { wantedNumber } from "../core/typed-values";
import { constantFor, type Filling } from "./filling";
import { filledHistogram } from "./imputer.picture";

export interface FilledValue {
  label: string;
  known: number;
  filled: number;
  /** A row to explain: one that was filled, if any was. */
  row: number;
}

/** How many rows hold each value, and how many of those were filled in. */
export interface FilledValuesPicture {
  kind: "filledValues";
  choice: ColumnChoice;
  output: string;
  values: FilledValue[];
  valueCount: number;
  filled: number;
}

declare module "../core/picture" {
  interface PictureKinds {
    filledValues: FilledValuesPicture;
  }
}

const MOST_VALUES = 12;

async function filledValues(
  before: Column,
  after: Column,
  rowCount: number,
  task: Task,
): Promise<Pick<FilledValuesPicture, "values" | "valueCount">> {
  const firsts = await firstEqualRows([keysOf(after, rowCount)], rowCount, task);
  const [known, filled, examples] = [0, 0, 0].map(() => new Uint32Array(rowCount));
  for (let row = rowCount - 1; row >= 0; row--) {
    const isFilled = isMissing(before, row) && !isMissing(after, row);
    (isFilled ? filled : known)[firsts[row]]++;
    if (isFilled) examples[firsts[row]] = row;
  }
  const distinct = rowsWhere(rowCount, (row) => firsts[row] === row);
  const bySize = (a: number, b: number): number => known[b] + filled[b] - known[a] - filled[a] || a - b;
  const shown = distinct.sort((a, b) => filled[b] - filled[a] || bySize(a, b)).slice(0, MOST_VALUES);
  return {
    valueCount: distinct.length,
    values: Array.from(shown.sort(bySize), (row) => ({
      label: cellLabel(after, row),
      known: known[row],
      filled: filled[row],
      row: filled[row] > 0 ? examples[row] : row,
    })),
  };
}

export async function filledPicture(
  run: StageRun<Filling, { modes: string[] }>,
  pairs: readonly ColumnPair[],
  choices: RawParams,
  task: Task,
): Promise<Picture> {
  const { params, fitted } = run;
  const inputs = pairs.map(({ input }) => input);
  const firstIncomplete = inputs.findIndex((name) => missingCount(getColumn(run.input, name)) > 0);
  const choice = chooseColumn(inputs, choices, Math.max(0, firstIncomplete));
  const { input, output } = pairs[choice.at];
  const [before, after] = [getColumn(run.input, input), getColumn(run.output, output)];
  if (before.type !== "number")
    return {
      kind: "filledValues",
      choice,
      output,
      filled: missingCount(before) - missingCount(after),
      ...(await filledValues(before, after, run.input.rowCount, task)),
    };
  if (params.strategy === "previous")
    return sequencePicture(run, { input, output, choice, fills: true, reach: 1 }, choices, task);
  const isMode = params.strategy === "mode";
  const fill = wantedNumber("number", isMode ? fitted.modes[choice.at] : constantFor("number", params));
  return filledHistogram(
    run,
    pairs[choice.at],
    { choice, fill, method: isMode ? "mode" : "typed value" },
    NaN,
  );
}
