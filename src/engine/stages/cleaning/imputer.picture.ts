import type { RawParams } from "../../problems";
import { colourOf } from "../../summaries/series";
import { statisticsOf } from "../../table/statistics";
import { getColumn } from "../../table/table";
import { chooseColumn, type ColumnChoice } from "../core/column-choice";
import type { ColumnPair } from "../core/column-forms";
import { type Histogram, histogramOf, type Tally } from "../core/histogram";
import type { StageRun } from "../core/stage";
import { isGap } from "./columns";

export interface ImputedPicture {
  kind: "imputed";
  choice: ColumnChoice;
  output: string;
  colour: number;
  /** Of the column once it is filled. */
  histogram: Histogram;
  /** "mean", "median", "mode" or "pinned value". */
  method: string;
  fill: number;
  filled: Tally;
  deviation: { before: number; after: number };
}

declare module "../core/picture" {
  interface PictureKinds {
    imputed: ImputedPicture;
  }
}

export function imputedPicture(
  {
    output: table,
    params,
    fitted,
    pinned,
  }: StageRun<{ strategy: string; missingValue: number }, { surrogateDF: number[] }>,
  pairs: readonly ColumnPair[],
  choices: RawParams,
): ImputedPicture {
  const valuesOf = (name: string): Float64Array => getColumn(table, name, "number").values;
  const wasFilled = (value: number): boolean => isGap(value, params.missingValue);
  const firstWithGaps = pairs.findIndex(({ input }) => valuesOf(input).some(wasFilled));
  const choice = chooseColumn(
    pairs.map(({ input }) => input),
    choices,
    Math.max(0, firstWithGaps),
  );
  const { input, output } = pairs[choice.at];
  const known = valuesOf(input).filter((value) => !wasFilled(value));
  return {
    kind: "imputed",
    choice,
    output,
    colour: colourOf(table, { label: input, slot: 0 }),
    histogram: histogramOf(valuesOf(output)),
    method: pinned ? "pinned value" : params.strategy,
    fill: fitted.surrogateDF[choice.at],
    filled: { count: table.rowCount - known.length, row: valuesOf(input).findIndex(wasFilled) },
    deviation: { before: statisticsOf(known).std, after: statisticsOf(valuesOf(output)).std },
  };
}
