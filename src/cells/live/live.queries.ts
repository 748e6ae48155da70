import type { LiveCell } from "../../engine/notebook/schema";
import type { LiveChoices } from "../../engine/summaries/live/choices";
import type { DescentDigest } from "../../engine/summaries/live/descent";
import type { GeometryDigest } from "../../engine/summaries/live/geometry";
import type { Neighbourhood, NeighboursScene } from "../../engine/summaries/live/neighbours";
import type { Pair } from "../../engine/summaries/live/plane";
import type { Table } from "../../engine/table/table";
import type { Tables } from "../computation";

export async function rawTableAfter(tables: Tables, cellId: string): Promise<Table> {
  const { rawTable } = await import("../../engine/summaries/live/raw-table");
  const { table, runs } = tables.placeAfter(cellId);
  return rawTable(table, runs.values());
}

/** What the live pictures ask of the worker. */
export const liveQueries = {
  async liveChoices(tables: Tables, afterId: string, cell: LiveCell): Promise<LiveChoices> {
    const { chooseLive } = await import("../../engine/summaries/live/choices");
    return chooseLive(await rawTableAfter(tables, afterId), cell);
  },

  async neighboursScene(tables: Tables, cell: LiveCell): Promise<NeighboursScene> {
    const { neighboursScene } = await import("../../engine/summaries/live/neighbours");
    return neighboursScene(await rawTableAfter(tables, cell.id), cell);
  },

  async neighbourhoods(tables: Tables, cell: LiveCell): Promise<Pair<Neighbourhood>> {
    const { neighbourhoods } = await import("../../engine/summaries/live/neighbours");
    return neighbourhoods(await rawTableAfter(tables, cell.id), cell);
  },

  async descent(tables: Tables, cell: LiveCell, step: number): Promise<DescentDigest> {
    const { descentDigest } = await import("../../engine/summaries/live/descent");
    return descentDigest(await rawTableAfter(tables, cell.id), cell, step);
  },

  async geometry(tables: Tables, cell: LiveCell): Promise<GeometryDigest> {
    const { geometryDigest } = await import("../../engine/summaries/live/geometry");
    return geometryDigest(await rawTableAfter(tables, cell.id), cell);
  },
};
