import { type BothForms, columnPairs } from "../../stages/core/column-forms";
import { getColumn } from "../../table/table";
import { quoted } from "../../wording";
import type { PythonCode } from "../python/literals";
import { type Line, py } from "../python/template";
import type { Step } from "./step";

/** Each input with the column that the stage made of it. */
export function pairsOf({ run }: Step<Partial<BothForms>, unknown>): { input: string; output: string }[] {
  return columnPairs(run.params, "").map(({ input }, at) => ({ input, output: run.added[at].name }));
}

/** How many categories a column of indices has, if it says so, and the caveat if that is a constant. */
export function categoryCount(
  step: Step<unknown, unknown>,
  name: string,
): [count?: PythonCode, caveat?: Line] {
  const known = step.facts(name).categories;
  if (known) return [known.count];
  const { categories } = getColumn(step.run.input, name, "number");
  return categories ? [py`${categories.count}`, step.carried(`the categories of ${quoted(name)}`)] : [];
}
