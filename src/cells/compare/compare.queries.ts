import type { ComparedScaler } from "../../engine/summaries/comparison";
import type { Tables } from "../computation";

/** What a comparison of scalers asks of the worker. */
export const compareQueries = {
  async suggestComparedColumns(tables: Tables, afterId: string): Promise<string[]> {
    const { suggestComparedColumns } = await import("../../engine/summaries/charts/suggest");
    return suggestComparedColumns(tables.placeAfter(afterId).table);
  },

  async compare(tables: Tables, cellId: string, columns: string[]): Promise<ComparedScaler[]> {
    const { compareScalers } = await import("../../engine/summaries/comparison");
    return compareScalers(tables.placeAfter(cellId).table, columns, tables.viewTask(cellId));
  },
};
