import type { RawParams } from "../../problems";
import type { ColumnPair } from "./column-forms";

/** Which of a stage's columns a picture shows. */
export interface ColumnChoice {
  names: string[];
  at: number;
}

/** The user's choice if it is still there, otherwise the one at `fallback`. */
export function chooseColumn(names: string[], choices: RawParams, fallback = 0): ColumnChoice {
  const at = names.indexOf(choices.column as string);
  return { names, at: at < 0 ? fallback : at };
}

/** The input and output that a many-column stage's picture shows. */
export function choosePair(
  pairs: readonly ColumnPair[],
  choices: RawParams,
): ColumnPair & { choice: ColumnChoice } {
  const choice = chooseColumn(
    pairs.map(({ input }) => input),
    choices,
  );
  return { ...pairs[choice.at], choice };
}
