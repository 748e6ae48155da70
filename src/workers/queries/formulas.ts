import type { Tables } from "../../cells/computation";
import type { FunctionHelp } from "../../engine/expressions/functions/table";
import type { Preview } from "../../engine/expressions/preview";

/** What the formula editor asks of the worker. */
export const formulaQueries = {
  async formulaFunctions(_tables: Tables): Promise<FunctionHelp[]> {
    return (await import("../../engine/expressions/functions/table")).describeFunctions();
  },

  /** On the table that the cell `afterId` hands to the cell `cellId`. Nothing while an earlier stage fails. */
  async previewFormula(
    tables: Tables,
    cellId: string,
    afterId: string,
    kind: "formula" | "statement",
    source: string,
  ): Promise<Preview> {
    const { previewOf } = await import("../../engine/expressions/preview");
    const { table, isCurrent } = tables.placeAfter(afterId);
    // A few rows need no checkpoints, but a pattern still needs its time limit.
    const task = { ...tables.task(cellId), checkpoint: async () => {} };
    return isCurrent ? previewOf(kind, source, table, task) : { columns: [] };
  },
};
