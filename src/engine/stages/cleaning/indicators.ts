import type { NumberColumn } from "../../table/column";
import type { Field } from "../../table/schema";
import { param } from "../core/params";
import { withWorking } from "../core/workings";

export const addIndicatorParam = param.boolean({
  label: "Flag the filled rows",
  help: "Adds a column ending in _Missing for each: 1 where the value was missing, otherwise 0.",
  default: false,
  transformOnly: true,
});

export const indicatorName = (input: string): string => `${input}_Missing`;

/** The columns that get a flag. */
export function flaggedInputs(
  { addIndicator }: { addIndicator: boolean },
  pairs: readonly { input: string }[],
): string[] {
  return addIndicator ? [...new Set(pairs.map(({ input }) => input))] : [];
}

export function indicatorField(input: string): Field {
  return { name: indicatorName(input), type: "number", sources: [input], madeFrom: [input] };
}

export function indicatorColumn(
  input: string,
  rowCount: number,
  wasMissing: (row: number) => boolean,
): NumberColumn {
  const values = new Float64Array(rowCount);
  for (let row = 0; row < rowCount; row++) values[row] = Number(wasMissing(row));
  return withWorking({ type: "number", name: indicatorName(input), values }, (row) => ({
    working: `${input} ${values[row] ? "was missing" : "had a value"}`,
  }));
}
