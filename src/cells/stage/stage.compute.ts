import { isBlank, type StageCell, stageCellsOf } from "../../engine/notebook/schema";
import { describeFeatures, withInputHints } from "../../engine/pipeline/input-hints";
import type { Outcome } from "../../engine/pipeline/pipeline";
import { proposeRescue, suggestParams, withLabelAsTarget } from "../../engine/pipeline/propose";
import { keepingSettings, proposeRepairs } from "../../engine/pipeline/repair";
import type { Problem } from "../../engine/problems";
import { learnsFromData } from "../../engine/stages/core/stage";
import { findLoadedStage } from "../../engine/stages/loaded";
import { getColumn, testRowCount, withoutSplitColumn } from "../../engine/table/table";
import { isTooWide, widthMessage } from "../../engine/table/limits";
import type { Task } from "../../engine/task";
import { quoted } from "../../engine/wording";
import { type Computation, type Computed, passTableOn, shapeOf } from "../computation";

/** For a cell whose columns do not suit: the same problem, with ways to get ones that do. */
async function withRescue({ cell, input, earlier }: Outcome, problem: Problem, task: Task): Promise<Problem> {
  const stage = findLoadedStage(cell.stage);
  if (
    !stage ||
    stage.readsOtherTable ||
    !input ||
    !problem.aboutColumns ||
    problem.fixes?.some((fix) => !fix.readAs)
  )
    return problem;
  const rescue = await proposeRescue(stage, cell.id, input, earlier, task);
  if (isBlank(cell) && !suggestParams(stage, input, earlier)) {
    const tooWide =
      !rescue &&
      stage.fedBy === "VectorAssembler" &&
      input.columns.findLast((column) => isTooWide(column, stage.maxSlots));
    if (tooWide) return { message: widthMessage(tooWide, stage.maxSlots) };
    const label = stage.labelNeed?.(withoutSplitColumn(input));
    if (rescue && label?.feeder) {
      const holds = getColumn(input, label.column).type === "text" ? "is text" : "has other numbers";
      return {
        message: `${stage.id} needs its classes numbered 0, 1, 2 and so on, but the target ${quoted(label.column)} ${holds}. Add ${rescue.needs} in front of it.`,
        fixes: [rescue.fix],
      };
    }
    return rescue
      ? {
          message: rescue.needs?.endsWith("VectorAssembler")
            ? `${stage.id} works on one vector. Add ${rescue.needs} in front of it, to join ${describeFeatures(withLabelAsTarget(stage, input))}.`
            : `${stage.id} has nothing to work on yet. It needs ${rescue.needs} in front of it.`,
          fixes: [rescue.fix],
        }
      : {
          message: `${stage.id} finds no column that it can work on. Load another table, or delete this stage.`,
        };
  }
  const fixes =
    problem.lacks === undefined || isBlank(cell) ? [] : proposeRepairs(stage, cell, input, earlier);
  if (rescue) {
    const draft = rescue.fix.replaceWith!;
    const params = keepingSettings(stage, cell, draft.params, input);
    fixes.push({ ...rescue.fix, replaceWith: { ...draft, params } });
  }
  return isBlank(cell)
    ? { message: `${stage.id} has no columns chosen yet.`, fixes }
    : { ...problem, fixes: [...(problem.fixes ?? []), ...fixes] };
}

async function reportOf(outcome: Outcome, task: Task): Promise<Computed["report"]> {
  const { cell, status, inputSchema, run, problem } = outcome;
  const common = { status, inputFields: inputSchema.fields };
  // It is not at fault for having no columns while no table reaches it.
  if (problem?.aboutColumns && !outcome.input && isBlank(cell))
    return { ...common, status: "blocked", notices: [] };
  if (!run) return { ...common, notices: [], problem: problem && (await withRescue(outcome, problem, task)) };
  const { input, output, added, stage } = run;
  const replaced = stage.replaces?.(run.params).length ?? 0;
  return {
    ...common,
    output: shapeOf(output),
    notices: await withInputHints(run, cell, task),
    stage: {
      added: added.map((column) => column.name),
      replaced,
      removed: input.columns.length + added.length - replaced - output.columns.length,
      inputRows: input.rowCount,
      trainingRows: input.rowCount - testRowCount(input),
      formula: stage.formula?.(run.params),
      example: stage.example?.(run),
      learns: learnsFromData(stage, run.params),
      explains: stage.explain !== undefined,
    },
  };
}

export const computeStage: Computation<StageCell> = async (
  cell,
  before,
  { notebook, pipeline, task, halt },
) => {
  if (!before) return passTableOn(cell, before);
  const outcome = await pipeline.step(cell, stageCellsOf(notebook), before, task, halt);
  const { next, run } = outcome;
  // The form offers its columns even while the cell fails. A failure to read it is in the report.
  const other =
    run?.other ??
    (halt || cell.off ? undefined : await before.readOther?.(cell, task).catch(() => undefined));
  const report = { ...(await reportOf(outcome, task)), other: other && shapeOf(other.table) };
  return { report, place: { ...next, data: before.data, run }, result: run };
};
