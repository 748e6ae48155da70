import { parentsIn } from "../../pipeline/makers";
import type { RawParams, StageDraft } from "../../problems";
import { findColumn, freeName, getColumn, rowNumber, type Table } from "../../table/table";
import type { Task } from "../../task";
import { formatNumber, quoted } from "../../wording";
import type { StageRun } from "./stage";
import { fittedGroupsOf, groupColsOf, groupKeysOf, UNSEEN } from "./within-groups";

type ModelRun = StageRun<{ labelCol: string; predictionCol: string }, unknown>;

/** A stage that changed the label's units, and can be undone. */
export interface Rescaling {
  run: StageRun;
  /** The label's position among its columns, and its name in front of it. */
  feature: number;
  source: string;
}

/** The stages that took the label out of its original units, the last first. */
export function rescalingsOf({ earlier, params, input }: ModelRun): Rescaling[] {
  const found: Rescaling[] = [];
  const undone = new Set<unknown>();
  let name = params.labelCol;
  for (const run of [...earlier.values()].toReversed()) {
    const feature = run.added.findIndex((column) => column.name === name);
    const parents = parentsIn(run, name);
    if (parents.length !== 1) break;
    [name] = parents;
    if (feature < 0 || run.stage.nameBefore || undone.has(run.cellId)) continue;
    const canUndo = run.stage.inverse && groupColsOf(run.params).every((key) => findColumn(input, key));
    if (canUndo) found.push({ run, feature, source: name });
    else if (run.stage.id === "Denormalize") undone.add(run.params.of);
    // Filling, clipping and rounding keep the units. What any other stage makes is a new quantity.
    else if (run.stage.group !== "Clean") break;
  }
  return found;
}

/** Values in the label's units, one for each row of `table`, taken back through every rescaling. */
export async function restored(
  values: Float64Array,
  table: Table,
  rescalings: readonly Rescaling[],
  task: Task,
): Promise<Float64Array> {
  let result = values;
  for (const { run, feature } of rescalings) {
    await task.checkpoint(0);
    const groupCols = groupColsOf(run.params);
    const keys = groupCols.length > 0 ? groupKeysOf(run.fitted) : [];
    const context = { task, earlier: run.earlier, notice: () => {} };
    const groups = groupCols.length > 0 ? await fittedGroupsOf(table, groupCols, keys, context) : undefined;
    const inverses = Array.from({ length: keys.length + 1 }, (_, at) =>
      run.stage.inverse!(run, feature, at + UNSEEN),
    );
    result = result.map((value, row) => inverses[groups ? groups[row] - UNSEEN : 0].restore(value));
  }
  return result;
}

/** The label before any rescaling, for the model's rows, unless a stage in between has made other rows. */
export function originalLabels(
  { input, earlier }: ModelRun,
  { run, source }: Rescaling,
): Float64Array | undefined {
  const { values } = getColumn(run.input, source, "number");
  const runs = [...earlier.values()];
  const since = runs.slice(runs.findIndex(({ cellId }) => cellId === run.cellId));
  if (since.some(({ stage }) => stage.group === "Reshape the table")) return undefined;
  if (run.input.rowIds === input.rowIds) return values;
  const byNumber = new Map(Array.from(values, (value, row) => [rowNumber(run.input, row), value]));
  if (byNumber.size < values.length) return undefined;
  return new Float64Array(input.rowCount).map((_, row) => byNumber.get(rowNumber(input, row)) ?? NaN);
}

/** The Denormalize stages that take the prediction back to the original units. */
export function denormalizingStages(
  { params, output }: ModelRun,
  rescalings: readonly Rescaling[],
): StageDraft[] {
  const restoredName = freeName(output, `${params.predictionCol}_Restored`);
  return rescalings.map(({ run, source }, at) => ({
    stage: "Denormalize",
    params: {
      of: run.cellId,
      ...(at === 0
        ? { inputCols: [params.predictionCol], outputCols: [restoredName] }
        : { inputCols: [restoredName], replace: true }),
      ...(run.added.length > 1 && { like: [source] }),
    },
  }));
}

/** Denormalize's parameters for the newest prediction that is not yet in the original units, if there is one. */
export function nextRestoring(table: Table, earlier: ReadonlyMap<string, StageRun>): RawParams | undefined {
  const runs = [...earlier.values()];
  for (const model of runs
    .filter(({ stage, params }) => stage.group === "Models" && params.labelCol)
    .reverse()) {
    let name = model.params.predictionCol as string;
    for (const { run, source } of rescalingsOf(model as unknown as ModelRun)) {
      const isInput = (column: { name: string }): boolean => column.name === name;
      const undoer = runs.find(({ params, read }) => params.of === run.cellId && read.some(isInput));
      if (undoer) name = undoer.added[undoer.read.findIndex(isInput)].name;
      else if (!findColumn(table, name)) break;
      else return { of: run.cellId, inputCols: [name], like: run.added.length > 1 ? [source] : undefined };
    }
  }
  return undefined;
}

/** Ends an explanation's note: "; that is 181,000 in the units of “price”". */
export function inOriginalUnitsNote(model: ModelRun, row: number): string {
  const rescalings = rescalingsOf(model);
  if (rescalings.length === 0 || rescalings.some(({ run }) => groupColsOf(run.params).length > 0)) return "";
  const value = rescalings.reduce(
    (scaled, { run, feature }) => run.stage.inverse!(run, feature).restore(scaled),
    getColumn(model.output, model.params.predictionCol, "number").values[row],
  );
  return `; that is ${formatNumber(value)} in the original units of ${quoted(rescalings.at(-1)!.source)}`;
}
