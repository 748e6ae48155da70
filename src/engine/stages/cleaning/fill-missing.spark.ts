import { sparkForm } from "../../export/spark/form";
import type { Lowering } from "../../export/spark/lowering";
import { getColumn } from "../../table/table";
import { type ColumnPair, columnPairs } from "../core/column-forms";
import { addLookingBack } from "../core/row-order.spark";
import type { FittedOf, ParamsOf } from "../core/stage";
import { sqlValue } from "../core/typed-values.spark";
import { fillMissing } from "./fill-missing";
import { constantFor } from "./filling";
import { flaggedInputs } from "./indicators";
import { addIndicators } from "./indicators.spark";

type Cell = Lowering<ParamsOf<typeof fillMissing>, FittedOf<typeof fillMissing>>;

function addFilled(cell: Cell, pairs: readonly ColumnPair[]): void {
  const { params, names } = cell;
  if (params.strategy === "previous") {
    const looks = pairs.map(({ input, output }) => ({
      output,
      look: (window: string) => `last(${cell.value(input)}, true) OVER (${window})`,
    }));
    return addLookingBack(cell, params, looks);
  }
  if (cell.refits) {
    const outputs = new Map(pairs.map(({ input, output }) => [names.plain(output), names.plain(input)]));
    cell.addHelper("FillWithMode", [outputs]);
    cell.estimator = cell.steps.at(-1)!.variable;
    return;
  }
  const filled = pairs.map(({ input }, at) => {
    const column = getColumn(cell.run.input, input);
    const text = params.strategy === "mode" ? cell.fitted.modes[at] : constantFor(column.type, params);
    return `coalesce(${cell.value(input)}, ${sqlValue(column, text)})`;
  });
  cell.addColumns(
    pairs.map(({ output }) => output),
    filled,
  );
}

export const fillMissingInSpark = sparkForm(fillMissing, (cell) => {
  const pairs = columnPairs(cell.params, "").map(({ input }, at) => ({ input, output: cell.outputs[at] }));
  cell.fillsMissing = cell.params.strategy !== "previous";
  addFilled(cell, pairs);
  addIndicators(cell, flaggedInputs(cell.params, pairs));
});
