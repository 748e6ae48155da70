import type { StageCell } from "../notebook/schema";
import { parentsIn } from "../pipeline/makers";
import { namedColumns, stageOf } from "../pipeline/plan";
import { type ReusableRun, runStage } from "../pipeline/run-stage";
import { type RawParams, UserError } from "../problems";
import type { Control } from "../stages/core/params";
import type { StageRun } from "../stages/core/stage";
import { relabelled } from "../table/column";
import { withRolesFrom } from "../table/roles";
import { addColumns, findColumn, type Table } from "../table/table";
import type { Task } from "../task";

/** A stage's cell, with the other table that it reads, if any. */
export type Step = StageCell & Pick<StageRun, "other">;

export function stepOf({ cellId, stage, params, pinned, fitted, other }: StageRun): Step {
  return { kind: "stage", id: cellId, stage: stage.id, params, fitted: pinned ? fitted : undefined, other };
}

/** A pipeline as it ran in one fold. */
export interface Refitted {
  output: Table;
  runs: StageRun[];
  /** Stages that had nothing to work on without the one that is off. */
  alsoOff: string[];
  /** Stages that would have stopped at a value, and kept it instead. */
  lenient: string[];
}

/** One stage to leave out of `whole`, which ran in the same fold. */
export interface Omission {
  cellId: string;
  whole: Refitted;
}

/** Stands in for a run: each column that was a version of one other is now that other, under the same name. */
function bypass(run: StageRun, input: Table): StageRun {
  const fresh = run.added.filter((column) => !findColumn(input, column.name) && !column.madeFrom);
  const parents = fresh.map(({ name }) => parentsIn(run, name));
  const added = fresh.flatMap(({ name }, at) => {
    const [source] = parents[at];
    const isOnlyVersion =
      parents[at].length === 1 && parents.filter(([other]) => other === source).length === 1;
    const column = isOnlyVersion && findColumn(input, source);
    return column
      ? [relabelled(column, { name, sources: [source], madeFrom: undefined, replaced: undefined })]
      : [];
  });
  const output = withRolesFrom(input, addColumns(input, added), added);
  // It keeps the units, as a cleaning stage does, and there is nothing to undo.
  const stage = { ...run.stage, group: "Clean" as const, inverse: undefined, replaces: undefined };
  return { ...run, stage, input, output, added };
}

/** The cell without the columns that it can no longer read. Nothing, if it cannot do without them. */
function narrowed(cell: StageCell, input: Table, bypassed: ReadonlySet<string>): StageCell | undefined {
  const declared = Object.entries(stageOf(cell.stage).params);
  const params: RawParams = { ...cell.params };
  const canRead = (control: Control, value: unknown): boolean =>
    namedColumns("", control, value).every(({ name, accepts }) =>
      accepts.some((type) => type === findColumn(input, name)?.type),
    );
  for (const [name, { control }] of declared) {
    const value = params[name];
    if (control.kind === "stage" && bypassed.has(value as string)) return undefined;
    if (canRead(control, value)) continue;
    if (name !== "inputCols") return undefined;
    const isKept = (value as string[]).map((column) => canRead(control, [column]));
    if (!isKept.includes(true)) return undefined;
    const lists = declared.filter(([other, { perColumn }]) => other === name || (perColumn && params[other]));
    for (const [list] of lists) params[list] = (params[list] as unknown[]).filter((_, at) => isKept[at]);
  }
  return { ...cell, params };
}

function canKeepInvalid({ stage, params }: StageCell): boolean {
  const control = stageOf(stage).params.handleInvalid?.control;
  const canKeep = control?.kind === "choice" && control.options.some(({ value }) => value === "keep");
  return canKeep && params?.handleInvalid === "error";
}

const firstSentence = (text: string): string => /^.*?\.(?= [A-Z“]|$)/s.exec(text)?.[0] ?? text;

/**
 * Fits the cells on the training rows of a fold's table. With an omission, every fit of the whole pipeline
 * that it leaves standing is used again.
 */
export async function refit(
  table: Table,
  cells: readonly Step[],
  task: Task,
  omission?: Omission,
): Promise<Refitted> {
  const result: Refitted = { output: table, runs: [], alsoOff: [], lenient: [] };
  const bypassed = new Set<string>();
  for (const [at, given] of cells.entries()) {
    await task.checkpoint(0);
    const input = result.output;
    const usual = omission?.whole.runs[at] as ReusableRun | undefined;
    const isOmitted = given.id === omission?.cellId;
    const cell = isOmitted ? undefined : bypassed.size > 0 ? narrowed(given, input, bypassed) : given;
    let run: StageRun;
    if (cell) {
      const earlier = new Map(
        result.runs.flatMap((one) => (bypassed.has(one.cellId) ? [] : [[one.cellId, one]])),
      );
      const runWith = (changes: RawParams): Promise<StageRun> =>
        runStage(
          { ...cell, params: { ...cell.params, ...changes } },
          input,
          earlier,
          task,
          usual,
          given.other,
        );
      try {
        // A fold can hold a category that its training rows lack, though the whole table does not.
        run = await runWith({}).catch((error) => {
          if (!(error instanceof UserError && canKeepInvalid(cell))) throw error;
          // The assembler only passes a missing value on, to be filled.
          if (cell.stage !== "VectorAssembler") result.lenient.push(cell.stage);
          return runWith({ handleInvalid: "keep" });
        });
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        throw new UserError(`${cell.stage} fails in a fold: ${firstSentence(error.message)}`);
      }
    } else {
      const omitted = result.runs.find(({ cellId }) => cellId === omission!.cellId);
      if (omitted?.stage.id === "VectorAssembler") throw new UserError(`${given.stage} needs its vector.`);
      if (!isOmitted) result.alsoOff.push(given.stage);
      bypassed.add(given.id);
      run = bypass(usual!, input);
    }
    result.runs.push(run);
    result.output = run.output;
  }
  return result;
}
