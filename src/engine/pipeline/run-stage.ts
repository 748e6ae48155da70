import type { StageCell } from "../notebook/schema";
import type { Notice, RawParams } from "../problems";
import { toPlainJson } from "../stages/core/params";
import { learnsFromData, type OtherTable, type StageContext, type StageRun } from "../stages/core/stage";
import { groupColsOf } from "../stages/core/within-groups";
import { type Column, relabelled } from "../table/column";
import { assertWidth } from "../table/limits";
import { roleOf, withRolesFrom } from "../table/roles";
import { schemaOf } from "../table/schema";
import { addColumns, findColumn, getColumn, type Table } from "../table/table";
import type { Task } from "../task";
import { assertDistinctNames, loadStages, type Plan, planCell } from "./plan";
import { assertRowsToLearnFrom, trainingTable } from "./training";

/** A run, with what is needed to tell how much of it a later edit leaves standing. */
export interface ReusableRun extends StageRun {
  /** Everything outside the cell that the result depends on, compared by identity. */
  readonly dependencies: readonly unknown[];
  readonly settingsKey: string;
  readonly fitKey: string;
  readonly fitNotices: readonly Notice[];
}

type Earlier = ReadonlyMap<string, StageRun>;

function sameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((item, at) => item === b[at]);
}

/** `input` with a run's columns: those that replace one in its place, and the rest at the end. */
function withAdded(input: Table, { stage, params, added }: StageRun): Table {
  const count = stage.replaces?.(params).length ?? 0;
  const replacing = new Map(added.slice(0, count).map((column) => [column.name, column]));
  const columns = input.columns.map((column) => replacing.get(column.name) ?? column);
  return addColumns({ ...input, columns }, added.slice(count));
}

function onlyAdds(run: StageRun): boolean {
  const { input, output, added } = run;
  return (
    added.length > 0 &&
    output.rowIds === input.rowIds &&
    sameItems(withAdded(input, run).columns, output.columns)
  );
}

function keyOf({ stage, params, pinned }: Plan, counts: (name: string) => boolean): string {
  return JSON.stringify(
    toPlainJson([stage.id, Object.entries(params).filter(([name]) => counts(name)), pinned]),
  );
}

function dependenciesOf(
  { stage, params }: Plan,
  input: Table,
  read: readonly Column[],
  earlier: Earlier,
): unknown[] {
  const referred = Object.entries(stage.params)
    .filter(([, { control }]) => control.kind === "stage")
    .map(([name]) => earlier.get(params[name] as string) as ReusableRun | undefined);
  return [
    input.rowCount,
    input.rowIds,
    input.isTest,
    ...read,
    // Hints depend on roles, though results do not.
    ...read.map((column) => roleOf(input, column)),
    ...referred.flatMap((run) => [
      run?.fitted,
      run?.settingsKey,
      ...groupColsOf(run?.params ?? {}).map((name) => findColumn(input, name)),
    ]),
  ];
}

/** Records on each new column what it was made from. */
function withSources(output: Table, input: Table, plan: Plan): Table {
  const { stage, params, reads } = plan;
  const planned = new Map(plan.output.fields.map((field) => [field.name, field]));
  const columns = output.columns.map((column) => {
    if (findColumn(input, column.name)) return column;
    const field = planned.get(column.name);
    const sources = column.sources ?? field?.sources ?? reads;
    const madeFrom = field?.madeFrom ?? (stage.makesFeatures && sources);
    if (madeFrom) return relabelled(column, { sources: [], madeFrom });
    if (column.sources) return column;
    return relabelled(column, {
      sources: stage.nameBefore ? [stage.nameBefore(params, column.name)] : sources,
    });
  });
  return { ...output, columns };
}

/** Fits and transforms one cell, keeping as much of its `previous` run as still holds. */
export async function runStage(
  cell: StageCell,
  input: Table,
  earlier: Earlier,
  task: Task,
  previous?: ReusableRun,
  other?: OtherTable,
): Promise<ReusableRun> {
  await loadStages([cell]);
  const plan = planCell(cell, schemaOf(input));
  const { stage, params } = plan;
  const read = plan.reads.map((name) => getColumn(input, name));
  for (const column of read) assertWidth(column, stage.maxSlots);
  const needed = stage.readsWholeTable ? input.columns : read;
  const dependencies = [...dependenciesOf(plan, input, needed, earlier), other];
  const settingsKey = keyOf(plan, () => true);
  const fitKey = keyOf(plan, (name) => !stage.params[name].transformOnly);
  const passesTarget = !stage.readsOnlyEarlierRows?.(params);
  const kept = previous && sameItems(previous.dependencies, dependencies) ? previous : undefined;

  if (kept?.settingsKey === settingsKey) {
    if (kept.input === input) return kept;
    if (onlyAdds(kept)) {
      const output = withRolesFrom(input, withAdded(input, kept), kept.added, passesTarget);
      assertDistinctNames(output.columns);
      return { ...kept, input, output, earlier };
    }
  }

  const notices: Notice[] = [];
  const context: StageContext = { task, earlier, other, notice: (notice) => void notices.push(notice) };
  let fitted: RawParams = plan.pinned ?? {};
  if (kept?.fitKey === fitKey) {
    fitted = kept.fitted;
    notices.push(...kept.fitNotices);
  } else if (stage.fit && learnsFromData(stage, params) && !plan.pinned) {
    const training = trainingTable(input, needed);
    assertRowsToLearnFrom(training.rowCount);
    fitted = await stage.fit(training, params, context);
  }
  const fitNotices = [...notices];

  const result = withSources(await stage.transform(input, params, fitted, context), input, plan);
  assertDistinctNames(result.columns);
  const added = [
    ...(stage.replaces?.(params) ?? []).map((name) => getColumn(result, name)),
    ...result.columns.filter((column) => !findColumn(input, column.name)),
  ];
  const output = withRolesFrom(input, result, added, passesTarget);
  const pinned = plan.pinned !== undefined;
  return {
    cellId: cell.id,
    stage,
    params,
    fitted,
    pinned,
    input,
    output,
    other,
    read,
    added,
    earlier,
    notices,
    dependencies,
    settingsKey,
    fitKey,
    fitNotices,
  };
}
