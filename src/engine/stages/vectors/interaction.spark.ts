import { sparkForm } from "../../export/spark/form";
import { addSparkStage } from "../../export/spark/spark-stage";
import type { Column } from "../../table/column";
import { hintAtSize } from "./assemble.spark";
import { interaction } from "./interaction";

function holdsIndices(column: Column): boolean {
  if (column.type !== "vector") return false;
  const categories = Array.from({ length: column.size }, (_, slot) => column.categoriesOfSlot?.(slot));
  return categories.some((found) => found && !found.binary);
}

/** Spark takes only vectors whose slots are described, which an assembler does for any vector. */
export const interactionInSpark = sparkForm(interaction, (cell) => {
  cell.describesSlots = true;
  const copies: string[] = [];
  const inputCols = cell.params.inputCols.map((name) => {
    const column = cell.names.plain(name);
    if (cell.typeOf(name) !== "vector" || cell.makerOf(name)?.describesSlots) return column;
    const outputCol = cell.temporary(`_input_${copies.length + 1}`);
    copies.push(outputCol);
    hintAtSize(cell, name);
    cell.add(
      { className: "VectorAssembler", params: { inputCols: [column], outputCol, handleInvalid: "keep" } },
      "describe",
    );
    return outputCol;
  });
  addSparkStage(cell, { className: "Interaction", passed: [], changes: { inputCols } });
  if (copies.length > 0) cell.dropTemporary(copies);
  if (cell.plan.run?.read.some(holdsIndices))
    cell.notice(
      "warning",
      "Spark loses category 0 of an index inside a vector, in the rows that it stores sparse. Give Interaction the index column itself.",
    );
});
