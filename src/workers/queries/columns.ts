import type { Additions } from "../../engine/advice/additions";
import type { Advice } from "../../engine/advice/column-advice";
import type { ColumnGroup } from "../../engine/advice/column-groups";
import type { Offer } from "../../engine/advice/drafts";
import type { MenuOffer } from "../../engine/advice/offers";
import type { StageCell } from "../../engine/notebook/schema";
import { findLoadedStage } from "../../engine/stages/loaded";
import { type ColumnHeading, columnHeading } from "../../engine/summaries/headings";
import type { HistoryStep } from "../../engine/summaries/history";
import type { Overview } from "../../engine/summaries/overview/columns";
import type { Correlations } from "../../engine/summaries/overview/correlations";
import type { MissingMap } from "../../engine/summaries/overview/missing-map";
import { getColumn } from "../../engine/table/table";
import type { Tables } from "../../cells/computation";

/** About the columns of any cell's table, and what to do with them. */
export const columnQueries = {
  async headings(tables: Tables, cellId: string, columns: string[]): Promise<Map<string, ColumnHeading>> {
    const { table } = tables.placeAfter(cellId);
    return new Map(columns.map((name) => [name, columnHeading(table, getColumn(table, name))]));
  },

  async overview(tables: Tables, cellId: string): Promise<Overview> {
    const { table } = tables.placeAfter(cellId);
    return (await import("../../engine/summaries/overview/columns")).overviewOf(
      table,
      tables.viewTask(cellId),
    );
  },

  async correlations(tables: Tables, cellId: string, selected: string[]): Promise<Correlations> {
    const { table } = tables.placeAfter(cellId);
    return (await import("../../engine/summaries/overview/correlations")).correlationsOf(
      table,
      selected,
      tables.viewTask(cellId),
    );
  },

  async missingMap(tables: Tables, cellId: string): Promise<MissingMap> {
    const { table } = tables.placeAfter(cellId);
    return (await import("../../engine/summaries/overview/missing-map")).missingMapOf(
      table,
      tables.viewTask(cellId),
    );
  },

  /** Up to the named cell. */
  async history(tables: Tables, cellId: string, column: string): Promise<HistoryStep[]> {
    const { historyOf } = await import("../../engine/summaries/history");
    const { loaded, runs } = tables.placeAfter(cellId);
    return historyOf(loaded, [...runs.values()], column);
  },

  async columnGroups(tables: Tables, afterId: string, stageId?: string): Promise<ColumnGroup[]> {
    const { columnGroups } = await import("../../engine/advice/column-groups");
    return columnGroups(tables.placeAfter(afterId).table, findLoadedStage(stageId ?? ""));
  },

  async offers(tables: Tables, cellId: string, columns: string[]): Promise<MenuOffer[]> {
    return (await import("../../engine/advice/offers")).offersFor(tables.placeAfter(cellId).table, columns);
  },

  /** What to add after the named cell. The offer may instead join one of `joinable`. */
  async additions(tables: Tables, offer: Offer, afterId: string, joinable: StageCell[]): Promise<Additions> {
    const [{ draftsFor }, { additionsFor }] = await Promise.all([
      import("../../engine/advice/drafts"),
      import("../../engine/advice/additions"),
    ]);
    const { table, runs } = tables.placeAfter(afterId);
    return additionsFor(await draftsFor(offer, table, runs, tables.viewTask(afterId)), joinable, runs);
  },

  /** For each column of one cell's table, given what has been done to it by the end of another. */
  async advice(tables: Tables, cellId: string, endId: string): Promise<Map<string, Advice>> {
    const { adviceOn } = await import("../../engine/advice/column-advice");
    const { table, runs } = tables.placeAfter(endId);
    const names = tables.placeAfter(cellId).table.columns.map(({ name }) => name);
    return adviceOn(names, table, runs, tables.viewTask(endId));
  },
};
