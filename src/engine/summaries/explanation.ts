import type { Explanation, StageRun, ValueAddress } from "../stages/core/stage";
import { cellAt } from "../table/cells";
import { rowLabel } from "../table/labels";
import { numberAt } from "../table/linear";
import { forEachEntry, slotName, slotValue } from "../table/vector";
import { formatNumber, shorten } from "../wording";

export interface ExplainedValue extends Explanation {
  /** "ALPHA, AVERAGE_Scaled". */
  subject: string;
  result: string;
}

/** Without a slot, a vector is explained by its first value that is not zero. */
export type ValueRequest = Omit<ValueAddress, "slot"> & { slot?: number };

export function explainValue(
  run: StageRun,
  { column: name, row, slot }: ValueRequest,
): ExplainedValue | undefined {
  const column = run.added.find((added) => added.name === name);
  if (!column || row >= run.output.rowCount) return undefined;
  let label = name;
  let result: string;
  if (column.type === "vector") {
    forEachEntry(column, row, (at, value) => (slot ??= value === 0 ? undefined : at));
    slot ??= 0;
    if (slot >= column.size) return undefined;
    label = slotName(column, slot);
    result = formatNumber(slotValue(column, row, slot));
  } else if (column.type === "number") {
    const value = numberAt(column, row);
    // A year reads wrongly with a thousands mark, and a short exact value is not worth rounding.
    result =
      column.madeFrom && Number.isInteger(value) && value > 0 && value < 10_000
        ? String(value)
        : formatNumber(value, Number(value.toPrecision(7)) === value && Math.abs(value) >= 100 ? 7 : 4);
  } else {
    const cell = cellAt(column, row);
    result =
      cell === null ? "missing" : shorten(Array.isArray(cell) ? `[${cell.join(", ")}]` : String(cell), 200);
  }
  const explanation = run.stage.explain?.(run, { column: name, row, slot: slot ?? 0 });
  return explanation && { ...explanation, subject: `${rowLabel(run.output, row)}, ${label}`, result };
}
