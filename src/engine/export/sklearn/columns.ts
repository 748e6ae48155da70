import { eachFeature, featuresOf } from "../../stages/core/features";
import { getColumn, type Table } from "../../table/table";
import { quoted } from "../../wording";
import type { PythonCode } from "../python/literals";
import { type Line, py } from "../python/template";
import type { Step } from "./step";

/** Has the step that made a column of indices note its labels, and gives the code that reads them. */
export function notedLabels(step: Step<unknown, unknown>, name: string): PythonCode | undefined {
  const { indexer } = step.facts(name);
  if (!indexer || !getColumn(step.run.input, name, "number").categories) return undefined;
  indexer.stepClass = "AddIndices";
  return py`noted(df, ${name}, "labels")`;
}

/** How many categories the app's column of indices has, if it says so, and the caveat if that can change. */
export function carriedCount(step: Step<unknown, unknown>, name: string): [count?: number, caveat?: Line] {
  const { categories } = getColumn(step.run.input, name, "number");
  if (!categories) return [];
  const isFixed = step.facts(name).fixedCategories;
  return [categories.count, !isFixed && step.carried(`the categories of ${quoted(name)}`)];
}

/** scikit-learn refuses infinities, and its squares overflow or vanish at these sizes. */
export function isExtreme(size: number): boolean {
  return size > 1e140 || (size > 0 && size < 1e-140);
}

/** Far from zero for its spread, a feature's deviation depends on the order in which it is summed. */
export function isDelicate(size: number, deviation: number): boolean {
  return isExtreme(size) || (deviation > 0 && size > 1e4 * deviation);
}

/** Whether some feature's largest size and deviation pass `test`. */
export function someFeature(
  table: Table,
  names: readonly string[],
  test: (size: number, deviation: number) => boolean,
): boolean {
  const features = featuresOf(table, names);
  return eachFeature(features, features.statistics).some(({ min, max, std }) =>
    test(Math.max(-min, max), std),
  );
}
