import type { ChartSettings } from "../../engine/notebook/schema";
import { digestChart } from "../../engine/summaries/charts/chart";
import type { ChartDigest, ChartFocus } from "../../engine/summaries/charts/digest";
import type { Tables } from "../computation";

/** What a chart cell asks of the worker. */
export const chartQueries = {
  async suggestChartColumns(tables: Tables, afterId: string): Promise<string[]> {
    const { suggestChartColumns } = await import("../../engine/summaries/charts/suggest");
    return suggestChartColumns(tables.placeAfter(afterId).table);
  },

  async chart(
    tables: Tables,
    cellId: string,
    columns: string[],
    settings?: ChartSettings,
    focus?: ChartFocus,
  ): Promise<ChartDigest | undefined> {
    return digestChart([{ title: "", table: tables.placeAfter(cellId).table, columns }], settings, focus);
  },
};
