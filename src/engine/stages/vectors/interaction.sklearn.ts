import type { PythonCode } from "../../export/python/literals";
import { call, type Line, lines, py } from "../../export/python/template";
import { carriedCount, notedLabels } from "../../export/sklearn/columns";
import { sklearnForm } from "../../export/sklearn/form";
import type { Step } from "../../export/sklearn/step";
import { getColumn } from "../../table/table";
import { quoted } from "../../wording";
import { categoriesOf } from "./factors";
import { interaction } from "./interaction";

/** A column as a matrix, in which each category index is spread over one slot for each category. */
function factor(step: Step<unknown>, name: string): [matrix: PythonCode, caveat?: Line] {
  const column = getColumn(step.run.input, name, "number", "vector");
  const matrix = step.matrix([name], step.facts(name).sparse);
  if (column.type !== "vector") {
    if (!categoriesOf(column, 0)) return [matrix];
    const labels = notedLabels(step, name);
    const [count, caveat] = labels ? [py`len(${labels})`] : carriedCount(step, name);
    return [py`one_hot(df[${name}], ${count!})`, caveat];
  }
  const counts = new Map<number, number>();
  for (let slot = 0; slot < column.size; slot++)
    if (categoriesOf(column, slot)) counts.set(slot, categoriesOf(column, slot)!.count);
  if (counts.size === 0) return [matrix];
  return [py`spread_categories(${matrix}, ${counts})`, step.carried(`the categories inside ${quoted(name)}`)];
}

export const interactionInSklearn = sklearnForm(interaction, (step) => {
  const { inputCols } = step.run.params;
  const factors = inputCols.map((name) => factor(step, name));
  if (inputCols.some((name) => step.facts(name).indexer)) step.note(step.output, { learnedSlots: true });
  const code = lines(
    step.refuse(py`df[${inputCols}].isna().any(axis=1)`, "a value is missing"),
    ...factors.map(([, caveat]) => caveat),
    py`X = ${call(
      "row_products",
      factors.map(([matrix]) => matrix),
    )}`,
    step.store(step.staysSparse() ? py`X` : py`X.toarray()`),
  );
  return step.function(code);
});
