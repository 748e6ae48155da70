import { type GridRow, gridRows, type GridSort } from "../../engine/summaries/grid";
import {
  type Selection,
  selectedRows,
  type SelectionSummary,
  summarizeSelection,
} from "../../engine/summaries/selection";
import type { SelectionFilter } from "../../engine/summaries/selection-filter";
import type { Table } from "../../engine/table/table";
import type { Tables } from "../../cells/computation";

/** The table that a selection in a cell's chart was made in. */
function tableOf(tables: Tables, cellId: string, { isBefore }: Selection): Table {
  return isBefore ? tables.runOf(cellId).input : tables.placeAfter(cellId).table;
}

/** About the rows of any cell's table, and those selected in its chart. */
export const rowQueries = {
  async rows(
    tables: Tables,
    cellId: string,
    columns: string[],
    start: number,
    end: number,
    sort?: GridSort,
    selection?: Selection,
  ): Promise<GridRow[]> {
    const { table } = tables.placeAfter(cellId);
    const selected = selection && selectedRows(tableOf(tables, cellId, selection), selection, table);
    return gridRows(table, columns, start, end, sort, selected);
  },

  async countSelected(tables: Tables, cellId: string, selection: Selection): Promise<SelectionSummary> {
    return summarizeSelection(tableOf(tables, cellId, selection), selection);
  },

  async filterSelected(
    tables: Tables,
    cellId: string,
    selection: Selection,
    keeps: boolean,
  ): Promise<SelectionFilter> {
    const { filterFor } = await import("../../engine/summaries/selection-filter");
    return filterFor(tableOf(tables, cellId, selection), tables.placeAfter(cellId).table, selection, keeps);
  },
};
