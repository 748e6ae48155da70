import type { Step } from "../../export/sklearn/step";
import { comparedColumns } from "./columns";

/** Nothing when every column is compared. */
export function comparedNames({
  run: { input, params },
}: Step<{ inputCols: string[] | undefined }, unknown>): string[] | undefined {
  const names = comparedColumns(input, params.inputCols).map(({ name }) => name);
  return !params.inputCols?.length && names.length === input.columns.length ? undefined : names;
}
