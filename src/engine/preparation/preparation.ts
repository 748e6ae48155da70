import { lineageOf } from "../pipeline/makers";
import { runStage } from "../pipeline/run-stage";
import { trainingTable } from "../pipeline/training";
import type { StageDraft } from "../problems";
import type { Stage, StageRun } from "../stages/core/stage";
import { currentFeatures } from "../stages/core/suggestions";
import type { Column, ColumnOf, ColumnType } from "../table/column";
import { columnsWithRole } from "../table/roles";
import type { Table } from "../table/table";
import type { Task } from "../task";

/** A table on its way to a model. Its columns are handed out as training rows, so no choice rests on a test row. */
export class Preparation {
  readonly table: Table;
  readonly runs: ReadonlyMap<string, StageRun>;
  private readonly task: Task;

  constructor(table: Table, runs: ReadonlyMap<string, StageRun>, task: Task) {
    this.table = table;
    this.runs = runs;
    this.task = task;
  }

  training<C extends Column>(columns: readonly C[]): C[] {
    return trainingTable(this.table, columns).columns as C[];
  }

  get rowCount(): number {
    return trainingTable(this.table, []).rowCount;
  }

  features<Type extends ColumnType>(...types: Type[]): ColumnOf<Type>[] {
    const wanted = currentFeatures(this.table).filter(
      (column): column is ColumnOf<Type> => types.length === 0 || types.includes(column.type as Type),
    );
    return this.training(wanted);
  }

  /** Its newest version, which is what a model would be fitted to. */
  get target(): Column | undefined {
    return this.training(columnsWithRole(this.table, "target").slice(-1))[0];
  }

  private stagesBehind({ name }: Column): Stage[] {
    return lineageOf([...this.runs.values()], name).steps.map(({ stage }) => stage);
  }

  wasFilled(column: Column): boolean {
    return this.stagesBehind(column).some(({ id }) => id === "Imputer" || id === "FillMissing");
  }

  wasReshaped(column: Column): boolean {
    return this.stagesBehind(column).some(
      ({ group }) => group === "Reshape a distribution" || group.startsWith("Scale"),
    );
  }

  async after(drafts: readonly StageDraft[]): Promise<Preparation> {
    let { table } = this;
    const runs = new Map(this.runs);
    for (const draft of drafts) {
      await this.task.checkpoint(0);
      const run = await runStage(
        { ...draft, kind: "stage", id: `proposed ${runs.size}` },
        table,
        runs,
        this.task,
      );
      runs.set(run.cellId, run);
      table = run.output;
    }
    return new Preparation(table, runs, this.task);
  }
}

export interface StepPlan {
  /** Why this table needs the step, in a sentence or two. */
  reason: string;
  columns: string[];
  drafts: StageDraft[];
}

/** One line of a proposal. `plan` gives nothing where the table does not need it. */
export interface Step {
  title: string;
  plan(preparation: Preparation): StepPlan | undefined | Promise<StepPlan | undefined>;
}

export function namesOf(columns: readonly { name: string }[]): string[] {
  return columns.map(({ name }) => name);
}

/** The stage on these columns, each replaced by its result. With no columns there is no stage. */
export function inPlace(stage: string, columns: readonly Column[], params = {}): StageDraft[] {
  return columns.length > 0
    ? [{ stage, params: { inputCols: namesOf(columns), ...params, replace: true } }]
    : [];
}

/** Joins the sentences that apply. */
export function sentences(...parts: (string | false)[]): string {
  return parts.filter(Boolean).join(" ");
}
