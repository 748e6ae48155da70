import { kitFor } from "../../expressions/kit";
import { toSparkSql } from "../../expressions/print-spark";
import type { Scope } from "../../expressions/read";
import { columnTypeOf, type Expression, isTime, partsOf } from "../../expressions/tree";
import type { Lowering } from "../../export/spark/lowering";
import { quoted } from "../../wording";
import type { Computed, Recipe } from "./recipe";

/** The real columns if there is data, since only they tell a date from a time. */
export function scopeOf({ plan }: Lowering): Scope {
  return plan.run ? { fields: plan.run.input.columns } : plan.input;
}

export function expressionSql(cell: Lowering, expression: Expression): string {
  if ([...partsOf(expression)].some(({ type }) => isTime(type))) cell.useUtc();
  return toSparkSql(expression, (name, type) => {
    if (!cell.typeOf(name))
      cell.notice(
        "warning",
        `With no data to look at, ${quoted(name)} is treated as a ${columnTypeOf(type)} column.`,
      );
    return cell.value(name);
  });
}

export function addComputedSql(cell: Lowering, computed: readonly Computed[]): void {
  cell.addColumns(
    computed.map(({ name }) => name),
    computed.map(({ expression }) => expressionSql(cell, expression)),
  );
}

export function addRecipe<P>(cell: Lowering<P>, recipe: Recipe<P>): void {
  addComputedSql(cell, recipe(kitFor(scopeOf(cell)), cell.params));
}
