import { type Fix, type RawParams, type StageDraft, UserError } from "../problems";
import { type Param, toPlainJson } from "../stages/core/params";
import type { Stage, StageRun } from "../stages/core/stage";
import { freeSuffix } from "../stages/core/feature-wise";
import { newestVector } from "../stages/core/suggestions";
import { isMissing } from "../table/column";
import { isTooWide } from "../table/limits";
import { ancestryOf } from "../table/lineage";
import { firstRows, keepRows } from "../table/rows";
import { missingCount } from "../table/statistics";
import { findColumn, freeName, type Table, withoutSplitColumn, getColumn } from "../table/table";
import type { Task } from "../task";
import { listOf } from "../wording";
import { loadAllStages, stageOf } from "./plan";
import { runStage } from "./run-stage";

type Earlier = ReadonlyMap<string, StageRun>;

/** Enough rows to learn the names and sizes of a stage's outputs. */
const TRIAL_ROWS = 500;

/** The parameters that a stage starts with when it is dropped on this table. */
export function suggestParams(
  stage: Stage,
  table: Table,
  earlier: Earlier,
  fullRowCount?: number,
): RawParams | undefined {
  const columns = table.columns.filter((column) => !isTooWide(column, stage.maxSlots));
  const usable = columns.length < table.columns.length ? { ...table, columns } : table;
  return toPlainJson(stage.suggest(withoutSplitColumn(usable), earlier, fullRowCount));
}

/** The parameters with which a stage can start a chain, if it can. */
export type Start = (stage: Stage) => RawParams | undefined;

/** The stages that would feed `stage`, first to last, then `stage` itself. */
export async function draftChain(
  stage: Stage,
  id: string,
  table: Table,
  earlier: Earlier,
  task: Task,
  start: Start = (first) => suggestParams(first, table, earlier),
): Promise<StageDraft[] | undefined> {
  const params = start(stage);
  if (params) return [{ id, stage: stage.id, params }];
  await loadAllStages();
  const forLabel = stage.labelNeed?.(table)?.feeder;
  const forInput =
    forLabel && newestVector(table)
      ? []
      : stage.fedBy && (await draftChain(stageOf(stage.fedBy), `${id}-feed`, table, earlier, task, start));
  if (!forInput) return undefined;
  const feeders = forLabel ? [{ ...forLabel, id: `${id}-label` }, ...forInput] : forInput;
  let trial = firstRows(table, TRIAL_ROWS);
  const runs = new Map(earlier);
  for (const feeder of feeders) {
    // A gap is for the feeder's own cell to report, with its own way out.
    const read = findColumn(trial, String(feeder.params.inputCol));
    if (read) trial = keepRows(trial, (row) => !isMissing(read, row));
    const run = await runStage({ kind: "stage", ...feeder, id: feeder.id! }, trial, runs, task);
    runs.set(run.cellId, run);
    trial = run.output;
  }
  const fed = suggestParams(stage, trial, runs, table.rowCount);
  return fed && [...feeders, { id, stage: stage.id, params: fed }];
}

const MOST_SKIPPED_SHARE = 0.02;

function skipsManyRows({ handleInvalid, inputCols = [] }: RawParams, table: Table): boolean {
  const missing = (inputCols as string[]).reduce(
    (sum, name) => sum + missingCount(getColumn(table, name)),
    0,
  );
  return handleInvalid === "skip" && missing > MOST_SKIPPED_SHARE * table.rowCount;
}

/** The table as a model's feeders should see it. */
export function withLabelAsTarget(stage: Stage, table: Table): Table {
  const label = stage.labelNeed?.(withoutSplitColumn(table))?.column;
  if (label === undefined) return table;
  const versions = table.columns.filter((column) =>
    ancestryOf(table, column).some(({ name }) => name === label),
  );
  return {
    ...table,
    roles: new Map([...(table.roles ?? []), ...versions.map(({ name }) => [name, "target"] as const)]),
  };
}

export interface Rescue {
  /** Set when the stage cannot work on this table without others in front. */
  needs?: string;
  fix: Fix;
}

/** A way to make a failing cell work: other columns, or the assembler or tokenizer that it lacks. */
export async function proposeRescue(
  stage: Stage,
  cellId: string,
  given: Table,
  earlier: Earlier,
  task: Task,
  ownStart?: Start,
): Promise<Rescue | undefined> {
  const table = withLabelAsTarget(stage, given);
  const start: Start = ownStart ?? ((first) => suggestParams(first, table, earlier));
  // A feeder that is added unseen should not lose many rows, if a stage in front of it can prevent that.
  const keepingRows: Start = (first) => {
    const params = start(first);
    return first !== stage && params && skipsManyRows(params, table) ? undefined : params;
  };
  let chain: StageDraft[] | undefined;
  for (const attempt of [keepingRows, start]) {
    try {
      chain ??= await draftChain(stage, cellId, table, earlier, task, attempt);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
    }
  }
  if (!chain) return undefined;
  const replaceWith = chain.pop();
  if (chain.length === 0) return { fix: { label: "Pick suitable columns", replaceWith } };
  const needs = listOf(chain.map((draft) => draft.stage));
  return { needs, fix: { label: `Add ${needs}`, insertBefore: chain, replaceWith } };
}

function accepts(param: Param<unknown> | undefined, table: Table, name: string): boolean {
  const column = findColumn(table, name);
  return (
    param !== undefined &&
    "accepts" in param.control &&
    (!column || param.control.accepts.includes(column.type))
  );
}

/**
 * The parameters after the user picks other input columns: in whichever of Spark's two forms takes
 * them, with every per-column list kept in step.
 */
export function chooseColumns(
  stage: Stage,
  raw: RawParams,
  chosen: readonly string[],
  table: Table,
): RawParams {
  const { inputCols } = stage.params;
  const wasSingle = raw.inputCol !== undefined;
  const before = (wasSingle ? [raw.inputCol] : (raw.inputCols ?? [])) as string[];
  // A vector stands alone, so picking one replaces the rest, and picking anything else replaces it.
  const newest = chosen.at(-1);
  const standsAlone = newest !== undefined && !accepts(inputCols, table, newest);
  const names = standsAlone ? [newest] : chosen.filter((name) => accepts(inputCols, table, name));
  const isSingle = standsAlone || (names.length === 1 && names[0] === raw.inputCol);

  const next: RawParams = {
    ...raw,
    inputCol: isSingle ? names[0] : undefined,
    inputCols: isSingle ? undefined : names,
  };
  for (const [name, { perColumn }] of Object.entries(stage.params)) {
    if (!perColumn) continue;
    const { single, suggest } = perColumn;
    const old = (wasSingle && single ? [raw[single]] : (raw[name] ?? [])) as unknown[];
    const values = names.map((column) => {
      const found = findColumn(table, column);
      return old[before.indexOf(column)] ?? (found && suggest?.(found));
    });
    next[name] = !isSingle && values.length > 0 && !values.includes(undefined) ? values : undefined;
    if (single) next[single] = isSingle ? (values[0] ?? raw[single]) : undefined;
  }
  const [columns, old] = [names, before].map((list) => list.flatMap((name) => findColumn(table, name) ?? []));
  return toPlainJson({ ...next, ...stage.followColumns?.(next, columns, old, table) });
}

/** The parameters for a copy of a stage placed straight after it, with output names that are still free. */
export function paramsForCopy({ stage, params, added, output }: StageRun, raw: RawParams): RawParams {
  if (params.replace) return raw;
  const names = added.map((column) => freeName(output, column.name));
  if (stage.params.outputCols && (params.inputCols || !stage.params.outputCol)) {
    if (!stage.params.suffix || raw.outputCols) return { ...raw, outputCols: names };
    return { ...raw, suffix: freeSuffix(output, params.inputCols as string[], params.suffix as string) };
  }
  return stage.params.outputCol ? { ...raw, outputCol: names[0] } : raw;
}
