import { withAddedRow } from "../../engine/data/outlier";
import type { DataCell, DataEdits, DataSource, StageCell } from "../../engine/notebook/schema";
import { checkPipeline } from "../../engine/pipeline/check";
import { loadStages } from "../../engine/pipeline/plan";
import { schemaOf } from "../../engine/table/schema";
import type { Tables } from "../computation";

/** What a data cell asks of the worker. */
export const dataQueries = {
  /** Reads a table before the notebook takes it, and says whether the stages find their columns in it. */
  async tryData(
    tables: Tables,
    cell: DataCell & { source: DataSource },
    files: Map<string, Blob>,
    stages: StageCell[],
  ): Promise<{ suits: boolean; secondTableFits?: boolean }> {
    const { table, secondTableFits } = await tables.load(cell, files, tables.readingTask(cell.id));
    await loadStages(stages);
    return {
      suits: checkPipeline(schemaOf(table), stages).every((checked) => !checked.problem),
      secondTableFits,
    };
  },

  /** The data's edits with one more row, which is an outlier in `column` if one is named. */
  async editsWithRow(tables: Tables, cellId: string, edits: DataEdits, column?: string): Promise<DataEdits> {
    const { table, original } = tables.placeAfter(cellId).data.loaded;
    return withAddedRow(table, original.rowCount, edits, column);
  },
};
