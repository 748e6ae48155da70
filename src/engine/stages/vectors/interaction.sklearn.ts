import type { PythonCode } from "../../export/python/literals";
import { call, type Line, lines, py } from "../../export/python/template";
import { categoryCount } from "../../export/sklearn/columns";
import { X } from "../../export/sklearn/feature-wise";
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
    const [count, caveat] = categoriesOf(column, 0) ? categoryCount(step, name) : [];
    return count ? [py`one_hot(df[${name}], ${count})`, caveat] : [matrix];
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
  if (inputCols.some((name) => step.facts(name).categories)) step.note(step.output, { learnedSlots: true });
  return lines(
    step.handleMissing("error", inputCols),
    ...factors.map(([, caveat]) => caveat),
    py`X = ${call(
      "row_products",
      factors.map(([matrix]) => matrix),
    )}`,
    step.store([step.output], step.staysSparse() ? X : py`X.toarray()`),
  );
});
