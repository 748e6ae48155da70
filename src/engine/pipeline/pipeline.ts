import type { StageCell } from "../notebook/schema";
import { type Problem, UserError } from "../problems";
import type { StageRun } from "../stages/core/stage";
import { type Schema, schemaOf } from "../table/schema";
import type { Table } from "../table/table";
import { Cancelled, type Task } from "../task";
import { checkPipeline, explainFailure } from "./check";
import { type ReusableRun, runStage } from "./run-stage";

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
}

/** Runs stage cells in order, and remembers each cell's last run so that an edit reruns only what it touched. */
export class Pipeline {
  private readonly lastRuns = new Map<string, ReusableRun>();

  /** `halted` gives, by cell id, the reason why a cell must not be run. */
  async *run(
    table: Table,
    cells: readonly StageCell[],
    taskFor: (cell: StageCell) => Task,
    halted: ReadonlyMap<string, Problem> = new Map(),
  ): AsyncGenerator<Outcome> {
    for (const id of this.lastRuns.keys())
      if (!cells.some((cell) => cell.id === id)) this.lastRuns.delete(id);
    const checks = checkPipeline(schemaOf(table), cells, table);
    let input: Table | undefined = table;
    let earlier = new Map<string, StageRun>();

    for (const [at, cell] of cells.entries()) {
      const common = { cell, input, earlier, inputSchema: input ? schemaOf(input) : checks[at].input };
      const problem = halted.get(cell.id) ?? checks[at].problem;
      if (cell.off) {
        yield { ...common, status: "off" };
      } else if (problem || !input) {
        input = undefined;
        yield { ...common, status: problem ? "failed" : "blocked", problem };
      } else {
        const result: ReusableRun | Problem = await this.attempt(cell, cells, input, earlier, taskFor(cell));
        if ("output" in result) {
          input = result.output;
          earlier = new Map([...earlier, [cell.id, result]]);
          yield { ...common, status: "done", run: result };
        } else {
          input = undefined;
          yield { ...common, status: "failed", problem: result };
        }
      }
    }
  }

  private async attempt(
    cell: StageCell,
    cells: readonly StageCell[],
    input: Table,
    earlier: ReadonlyMap<string, StageRun>,
    task: Task,
  ): Promise<ReusableRun | Problem> {
    try {
      await task.checkpoint(0);
      const run = await runStage(cell, input, earlier, task, this.lastRuns.get(cell.id));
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
): Promise<FittedPipeline> {
  checkPipeline(schemaOf(table), cells, table).forEach(({ problem }, at) => {
    if (problem) throw failure(cells[at], problem);
  });
  const runs: StageRun[] = [];
  for await (const { cell, run, problem } of new Pipeline().run(table, cells, () => task)) {
    if (problem) throw failure(cell, problem);
    if (run) runs.push(run);
  }
  return { runs, output: runs.at(-1)?.output ?? table };
}

/** Transforms another table with what was fitted. */
export function applyPipeline({ runs }: FittedPipeline, table: Table, task: Task): Promise<FittedPipeline> {
  const cells = runs.map(({ cellId, stage, params, fitted }): StageCell => ({
    kind: "stage",
    id: cellId,
    stage: stage.id,
    params,
    fitted: stage.fitted && fitted,
  }));
  return fitPipeline(table, cells, task);
}
