import type { Choice } from "../../engine/advice/choice";
import type { ChartSettings, StageCell } from "../../engine/notebook/schema";
import { stageOf } from "../../engine/pipeline/plan";
import { paramsForCopy, suggestParams } from "../../engine/pipeline/propose";
import type { RawParams } from "../../engine/problems";
import { toPlainJson } from "../../engine/stages/core/params";
import type { LearnedTable } from "../../engine/stages/core/stage";
import type { ChartFocus } from "../../engine/summaries/charts/digest";
import { type ExplainedValue, explainValue, type ValueRequest } from "../../engine/summaries/explanation";
import { digestStage, type StagePictureDigest } from "../../engine/summaries/stage-picture";
import type { Tables } from "../computation";

/** What a stage cell asks of the worker. */
export const stageQueries = {
  /** Parameters for a stage dropped after the named cell. */
  async suggest(tables: Tables, stageId: string, afterId: string): Promise<RawParams | undefined> {
    const { table, runs, isCurrent } = tables.placeAfter(afterId);
    return isCurrent ? suggestParams(stageOf(stageId), table, runs) : undefined;
  },

  /** `before` holds the stage cells in front of this one. */
  async chooseColumns(
    tables: Tables,
    cell: StageCell,
    afterId: string,
    chosen: string[],
    before: StageCell[],
  ): Promise<Choice> {
    const { chooseWithConversions } = await import("../../engine/advice/choice");
    return chooseWithConversions(cell, chosen, tables.placeAfter(afterId), before, tables.viewTask(afterId));
  },

  /** Reads the table that the cell is to name, and gives the cell's parameters with keys that suit it. */
  async paramsForOtherTable(tables: Tables, cell: StageCell, files: Map<string, Blob>): Promise<RawParams> {
    const task = tables.task(cell.id);
    const [input, other] = [tables.inputOf(cell.id), await tables.readOther(cell, files, task)];
    const { withSuitableKeys } = await import("../../engine/stages/tables/join-keys");
    return input && other
      ? withSuitableKeys(cell.params ?? {}, input, other.table, task)
      : (cell.params ?? {});
  },

  async paramsForCopy(tables: Tables, cell: StageCell): Promise<RawParams> {
    return paramsForCopy(tables.runOf(cell.id), cell.params ?? {});
  },

  async picture(
    tables: Tables,
    cellId: string,
    choices: RawParams = {},
    settings?: ChartSettings,
    focus?: ChartFocus,
  ): Promise<StagePictureDigest> {
    return digestStage(tables.runOf(cellId), choices, settings, tables.viewTask(cellId), focus);
  },

  async learned(tables: Tables, cellId: string): Promise<LearnedTable[]> {
    const run = tables.runOf(cellId);
    return run.stage.learned?.(run) ?? [];
  },

  async fitted(tables: Tables, cellId: string): Promise<RawParams> {
    return toPlainJson(tables.runOf(cellId).fitted);
  },

  async explain(tables: Tables, cellId: string, value: ValueRequest): Promise<ExplainedValue | undefined> {
    return explainValue(tables.runOf(cellId), value);
  },
};
