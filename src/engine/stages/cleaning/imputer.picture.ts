import type { RawParams } from "../../problems";
import { colourOf } from "../../summaries/series";
import { statisticsOf } from "../../table/statistics";
import { getColumn, type Table } from "../../table/table";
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
  /** "mean", "median", "mode", "pinned value" or "typed value". */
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

/** `table` holds the column before and after. `missingValue` is a number that stands for a missing one, or NaN. */
export function filledHistogram(
  { output: table }: { output: Table },
  { input, output }: ColumnPair,
  filling: Pick<ImputedPicture, "choice" | "method" | "fill">,
  missingValue: number,
): ImputedPicture {
  const valuesOf = (name: string): Float64Array => getColumn(table, name, "number").values;
  const wasFilled = (value: number): boolean => isGap(value, missingValue);
  const known = valuesOf(input).filter((value) => !wasFilled(value));
  return {
    kind: "imputed",
    ...filling,
    output,
    colour: colourOf(table, { label: input, slot: 0 }),
    histogram: histogramOf(valuesOf(output)),
    filled: { count: table.rowCount - known.length, row: valuesOf(input).findIndex(wasFilled) },
    deviation: { before: statisticsOf(known).std, after: statisticsOf(valuesOf(output)).std },
  };
}

export function imputedPicture(
  run: StageRun<{ strategy: string; missingValue: number }, { surrogateDF: number[] }>,
  pairs: readonly ColumnPair[],
  choices: RawParams,
): ImputedPicture {
  const { strategy, missingValue } = run.params;
  const firstWithGaps = pairs.findIndex(({ input }) =>
    getColumn(run.input, input, "number").values.some((value) => isGap(value, missingValue)),
  );
  const choice = chooseColumn(
    pairs.map(({ input }) => input),
    choices,
    Math.max(0, firstWithGaps),
  );
  const [method, fill] = [run.pinned ? "pinned value" : strategy, run.fitted.surrogateDF[choice.at]];
  return filledHistogram(run, pairs[choice.at], { choice, method, fill }, missingValue);
}
