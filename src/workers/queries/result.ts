import type { Tables } from "../../cells/computation";
import { type OutputFormat, type WriteOptions, writeTable } from "../../engine/io/write";
import type { Proposal } from "../../engine/preparation/proposal";
import { type Notice, UserError } from "../../engine/problems";
import type { ResultPart } from "../../engine/result/part";
import type { FeatureRow, ResultSummary } from "../../engine/result/summary";
import type { FittedPipeline } from "../../engine/pipeline/pipeline";

function outcomeAfter(tables: Tables, cellId?: string): FittedPipeline {
  const { table, runs, isCurrent } = tables.placeAfter(cellId);
  if (!isCurrent)
    throw new UserError("A stage has failed, so there is no result yet. Fix it or switch it off first.");
  return { output: table, runs: [...runs.values()] };
}

/** About the table at the notebook's end. `endId` names the last cell that changes it. */
export const resultQueries = {
  async proposal(tables: Tables, endId: string, skipped: string[]): Promise<Proposal> {
    const { proposePreparation } = await import("../../engine/preparation/proposal");
    const { table, runs } = tables.placeAfter(endId);
    return proposePreparation(table, runs, skipped, tables.viewTask(endId));
  },

  async resultSummary(tables: Tables, endId: string): Promise<ResultSummary> {
    return (await import("../../engine/result/summary")).summarizeResult(outcomeAfter(tables, endId));
  },

  async featureRows(
    tables: Tables,
    endId: string,
    search: string,
    limit: number,
  ): Promise<{ rows: FeatureRow[]; total: number }> {
    const { featureRows } = await import("../../engine/result/summary");
    return featureRows(outcomeAfter(tables, endId), tables.placeAfter(endId).loaded, search, limit);
  },

  async result(
    tables: Tables,
    format: OutputFormat,
    options: WriteOptions,
    part: ResultPart,
  ): Promise<{ blob: Blob; notices: Notice[] }> {
    const { partOfResult } = await import("../../engine/result/part");
    const outcome = outcomeAfter(tables);
    return writeTable(partOfResult(outcome.output, outcome, part, format), format, options, tables.task(""));
  },
};
