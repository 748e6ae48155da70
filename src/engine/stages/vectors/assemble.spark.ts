import { addSizeHint } from "../../export/spark/curves";
import type { Lowering } from "../../export/spark/lowering";
import { getColumn } from "../../table/table";

/** Spark must be told the size of a vector that none of its own stages made. */
export function hintAtSize(cell: Lowering, name: string): void {
  const maker = cell.makerOf(name);
  const lastStep = maker?.steps.at(maker.plan.replacements.length > 0 && !maker.tidiesAtEnd ? -2 : -1);
  if (cell.typeOf(name) !== "vector" || (lastStep && "className" in lastStep)) return;
  addSizeHint(cell, name, getColumn(cell.run.input, name, "vector").size);
}
