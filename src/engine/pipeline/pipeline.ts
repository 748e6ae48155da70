import type { StageCell } from "../notebook/schema";
import { type Problem, UserError } from "../problems";
import type { OtherTable, StageRun } from "../stages/core/stage";
import { findLoadedStage } from "../stages/loaded";
import { type Schema, schemaOf } from "../table/schema";
import type { Table } from "../table/table";
import { Cancelled, type Task } from "../task";
import { AbsentTarget } from "./absent-target";
import { checkPipeline, explainFailure, checkCell } from "./check";
import { loadStages } from "./plan";
import { type ReusableRun, runStage } from "./run-stage";

/** Reads the table that a stage's cell names, if it names one. */
export type ReadOther = (cell: StageCell, task: Task) => Promise<OtherTable | undefined>;

/** What the cells so far hand to the next. */
export interface Upstream {
  table: Table;
  /** False once a stage has failed: `table` is then the last good one. */
  isCurrent: boolean;
  /** The runs of the stage cells that are switched on, in order, by cell id. */
  runs: ReadonlyMap<string, StageRun>;
  /** The columns that the cells' settings promise, which are known even after a failure. */
  planned: Schema;
  /** The table that the pipeline started with. */
  loaded: Table;
  readOther?: ReadOther;
}

export function upstreamOf(table: Table, readOther?: ReadOther): Upstream {
  return { table, isCurrent: true, runs: new Map(), planned: schemaOf(table), loaded: table, readOther };
}

export interface Outcome {
  cell: StageCell;
  /** "blocked" cells wait for an earlier one that failed. */
  status: "done" | "off" | "failed" | "blocked";
  inputSchema: Schema;
  /** Absent once an earlier cell has failed. */
  input?: Table;
  earlier: ReadonlyMap<string, StageRun>;
  run?: StageRun;
  problem?: Problem;
  next: Upstream;
}

/** Runs stage cells in order, and remembers each cell's last run so that an edit reruns only what it touched. */
export class Pipeline {
  private readonly lastRuns = new Map<string, ReusableRun>();

  keepOnly(cells: readonly { id: string }[]): void {
    for (const id of this.lastRuns.keys())
      if (!cells.some((cell) => cell.id === id)) this.lastRuns.delete(id);
  }

  /** Runs one of `cells`, unless `halt` gives a reason not to. */
  async step(
    cell: StageCell,
    cells: readonly StageCell[],
    upstream: Upstream,
    task: Task,
    halt?: Problem,
  ): Promise<Outcome> {
    const { runs: earlier } = upstream;
    await loadStages(cells);
    const checked = checkCell(cell, upstream.planned, cells, upstream.loaded);
    const input = upstream.isCurrent ? upstream.table : undefined;
    const common = { cell, input, earlier, inputSchema: input ? schemaOf(input) : checked.input };
    const next = { ...upstream, planned: checked.output };
    if (cell.off) return { ...common, status: "off", next };
    const result = halt ?? checked.problem ?? (input && (await this.attempt(cell, cells, upstream, task)));
    if (!result || !("output" in result))
      return {
        ...common,
        status: result ? "failed" : "blocked",
        problem: result,
        next: { ...next, isCurrent: false },
      };
    const runs = new Map([...earlier, [cell.id, result]]);
    return { ...common, status: "done", run: result, next: { ...next, table: result.output, runs } };
  }

  async *run(
    table: Table,
    cells: readonly StageCell[],
    taskFor: (cell: StageCell) => Task,
    readOther?: ReadOther,
  ): AsyncGenerator<Outcome> {
    let upstream = upstreamOf(table, readOther);
    for (const cell of cells) {
      const outcome = await this.step(cell, cells, upstream, taskFor(cell));
      upstream = outcome.next;
      yield outcome;
    }
  }

  private async attempt(
    cell: StageCell,
    cells: readonly StageCell[],
    { table, runs, readOther }: Upstream,
    task: Task,
  ): Promise<ReusableRun | Problem> {
    try {
      await task.checkpoint(0);
      const other = findLoadedStage(cell.stage)?.readsOtherTable && (await readOther?.(cell, task));
      const run = await runStage(cell, table, runs, task, this.lastRuns.get(cell.id), other);
      this.lastRuns.set(cell.id, run);
      return run;
    } catch (error) {
      if (error instanceof Cancelled) throw error;
      return explainFailure(error, cell, cells);
    }
  }
}

export interface FittedPipeline {
  runs: StageRun[];
  output: Table;
}

function failure(cell: StageCell, problem: Problem): UserError {
  return new UserError(`${cell.stage} (cell ${cell.id}): ${problem.message}`, problem.fixes);
}

/** Fits every cell, or throws at the first that fails. Schemas are checked before anything runs. */
export async function fitPipeline(
  table: Table,
  cells: readonly StageCell[],
  task: Task,
  readOther?: ReadOther,
): Promise<FittedPipeline> {
  await loadStages(cells);
  checkPipeline(schemaOf(table), cells, table).forEach(({ problem }, at) => {
    if (problem) throw failure(cells[at], problem);
  });
  const runs: StageRun[] = [];
  for await (const { cell, run, problem } of new Pipeline().run(table, cells, () => task, readOther)) {
    if (problem) throw failure(cell, problem);
    if (run) runs.push(run);
  }
  return { runs, output: runs.at(-1)?.output ?? table };
}

/** Transforms another table with what was fitted. It may lack the target. */
export async function applyPipeline(
  { runs }: FittedPipeline,
  table: Table,
  task: Task,
): Promise<FittedPipeline> {
  const cells = runs.map(({ cellId, stage, params, fitted }): StageCell => ({
    kind: "stage",
    id: cellId,
    stage: stage.id,
    params,
    fitted: stage.fitted && fitted,
  }));
  const readOther: ReadOther = async ({ id }) => runs.find(({ cellId }) => cellId === id)?.other;
  const target = new AbsentTarget(runs, table);
  if (!target.isAbsent) return fitPipeline(table, cells, task, readOther);

  const applied: FittedPipeline = { runs: [], output: table };
  // A skipped scaler stays among the earlier runs, so that Denormalize can undo it on a prediction.
  const earlier = new Map<string, StageRun>();
  for (const [at, original] of runs.entries()) {
    let run: StageRun | undefined;
    if (!target.skips(original)) {
      const upstream = {
        ...upstreamOf(target.inputFor(original, applied.output), readOther),
        runs: new Map(earlier),
      };
      const outcome = await new Pipeline().step(cells[at], cells, upstream, task);
      if (outcome.problem) throw failure(cells[at], outcome.problem);
      applied.runs.push((run = outcome.run!));
    }
    earlier.set(original.cellId, run ?? original);
    applied.output = target.after(original, run?.output ?? applied.output);
  }
  return applied;
}
