import { lotsOf } from "../data/row-rules";
import type { DataCell, FoldRule, ValidationCell } from "../notebook/schema";
import { VALIDATION_DEFAULTS } from "../notebook/validation-defaults";
import { lineageOf } from "../pipeline/makers";
import { type Notice, UserError } from "../problems";
import { learnsFromData, type StageRun } from "../stages/core/stage";
import { valuesAtRanks } from "../table/quantiles";
import { columnsWithRole } from "../table/roles";
import { rowsWhere, takeColumnRows, takeRows } from "../table/rows";
import { findColumn, type Table, testRowCount } from "../table/table";
import type { Task } from "../task";
import { countOf, formatNumber, listOf, quoted, quotedList } from "../wording";
import { describeFolds, type Fold, makeFolds, usualRule } from "./folds";
import { canBeTarget, classesOf, hasValue, holdsClasses, MOST_CLASSES, type TargetColumn } from "./target";

/** The notebook in front of the cell. */
export interface Subject {
  loaded: Table;
  runs: readonly StageRun[];
  test?: DataCell["test"];
}

export type StudySettings = Pick<ValidationCell, "folds" | "foldsBy" | "predicts" | "rows">;

/** The rows, folds and labels that every variant shares. */
export interface Study {
  /** The rows that take part, with no test row among them. It always has `rowIds`. */
  table: Table;
  /** The stages that are refitted in each fold, as they ran on all rows. */
  runs: readonly StageRun[];
  target: string;
  /** NaN in a row that has no target. Stages see such a row, and models do not. */
  labels: Float64Array;
  /** 0 if the target is a number. */
  classCount: number;
  rule: FoldRule;
  folds: Fold[];
  /** How the scores come about, in sentences. */
  method: string[];
  notices: Notice[];
}

const SAMPLE_SEED = 2;

/** A model ends the preparation, unless it only finds clusters that are then assembled as a feature. */
export function endOfPreparation(runs: readonly StageRun[]): number {
  const assembled = runs.findLastIndex(({ stage }) => stage.id === "VectorAssembler");
  const end = runs.findIndex(
    ({ stage, params }, at) => stage.group === "Models" && ("labelCol" in params || at > assembled),
  );
  return end < 0 ? runs.length : end;
}

/** Its rows are not rows of its input, as after GroupBy. */
function makesRows({ input, output }: StageRun): boolean {
  return !output.rowIds && (input.rowIds !== undefined || output.rowCount !== input.rowCount);
}

const idOfRow = (table: Table, row: number): number => table.rowIds?.[row] ?? row;

/** The first version of the target that can be predicted, with the table that holds it. */
function findTarget(tables: readonly Table[]): { column: TargetColumn; table: Table } {
  const versions = tables.flatMap((table) =>
    columnsWithRole(table, "target")
      .filter(canBeTarget)
      .map((column) => ({ column, table })),
  );
  const found =
    versions.find(({ column }) => column.type !== "text" || column.dictionary.length <= MOST_CLASSES) ??
    versions[0];
  if (!found)
    throw new UserError("The rows that reach this cell have no target of classes or numbers. Choose one.");
  return found;
}

/** At most `most` of the rows, in their order: the last ones, or some drawn at random. */
function sampleOf(rows: Uint32Array, most: number, takesLast: boolean): Uint32Array {
  if (rows.length <= most) return rows;
  if (takesLast) return rows.subarray(-most);
  const lots = lotsOf(rows.length, SAMPLE_SEED);
  const [highest] = valuesAtRanks(lots, [most - 1]);
  return rows.filter((_, at) => lots[at] <= highest);
}

const namesOf = (runs: readonly StageRun[]): string => listOf(runs.map(({ stage }) => stage.id));

function describeStages(
  before: readonly StageRun[],
  runs: readonly StageRun[],
  after: readonly StageRun[],
): string[] {
  const pinned = runs.filter((run) => run.pinned);
  return [
    before.length > 0 && `${before.at(-1)!.stage.id} makes new rows, so its result counts as the raw table.`,
    `Every stage is fitted again within each fold${pinned.length > 0 ? `, except for the pinned values of ${namesOf(pinned)}` : ""}.`,
    after.length > 0 && `The pipeline is taken up to its own model, ${after[0].stage.id}.`,
  ].filter((sentence) => sentence !== false);
}

export async function planStudy(subject: Subject, settings: StudySettings, task: Task): Promise<Study> {
  const end = endOfPreparation(subject.runs);
  const first = subject.runs.slice(0, end).findLastIndex(makesRows) + 1;
  const [before, runs] = [subject.runs.slice(0, first), subject.runs.slice(first, end)];
  const start = before.at(-1)?.output ?? subject.loaded;
  const target = findTarget([start, ...runs.map(({ output }) => output)]);
  const { name } = target.column;

  const all = rowsWhere(start.rowCount, (row) => !start.isTest?.[row]);
  // A lag or a running mean is wrong once rows are missing from between its own.
  const needsNeighbours = runs.some(({ stage }) => stage.readsOnlyEarlierRows);
  const rows = sampleOf(all, settings.rows ?? VALIDATION_DEFAULTS.rows, needsNeighbours);
  const table = { ...takeRows(start, rows), isTest: undefined };

  const rowOfId = new Map(Array.from(table.rowIds!, (id, row) => [id, row]));
  const sources = rowsWhere(
    target.table.rowCount,
    (row) => rowOfId.has(idOfRow(target.table, row)) && hasValue(target.column, row),
  );
  const count = settings.folds ?? VALIDATION_DEFAULTS.folds;
  if (sources.length < 4 * count)
    throw new UserError(
      `${count} folds need at least ${4 * count} training rows with a value in ${quoted(name)}, and there ${sources.length === 1 ? "is" : "are"} ${sources.length}. Use fewer folds or a longer table.`,
    );
  const known = takeColumnRows(target.column, sources) as TargetColumn;
  const { labels: values, classCount } =
    known.type === "number" && !holdsClasses(known, settings.predicts)
      ? { labels: known.values, classCount: 0 }
      : classesOf(known);
  if (values.every((value) => value === values[0]))
    throw new UserError(
      `${quoted(name)} is the same in every row, so there is nothing to predict. Choose another target.`,
    );
  const labels = new Float64Array(table.rowCount).fill(NaN);
  sources.forEach((source, at) => (labels[rowOfId.get(idOfRow(target.table, source))!] = values[at]));

  const rule = settings.foldsBy ?? usualRule(table, subject.test);
  const folds = await makeFolds(table, rule, count, classCount > 0 ? labels : undefined, task);
  const unlabelled = table.rowCount - sources.length;
  const untimed = table.rowCount - folds.at(-1)!.training.length - folds.at(-1)!.heldOut.length;
  const method = [
    describeFolds(rule, folds.length, classCount > 0),
    ...describeStages(before, runs, subject.runs.slice(end)),
    testRowCount(start) > 0 && `The ${countOf(testRowCount(start), "test row")} take no part.`,
    untimed > 0 && `${countOf(untimed, "row")} without a time ${untimed > 1 ? "are" : "is"} in no fold.`,
    unlabelled > 0 &&
      `${countOf(unlabelled, "row")} without a target ${unlabelled > 1 ? "are" : "is"} not scored.`,
  ].filter((sentence) => sentence !== false);

  const notices: Notice[] = [];
  if (rows.length < all.length) {
    const share = `${formatNumber(rows.length)} of the ${countOf(all.length, "training row")}`;
    const message = `The scores are from ${needsNeighbours ? "the last" : "a random sample of"} ${share}.`;
    notices.push({ level: "info", message });
  }
  const unrefitted = before.filter(({ stage, params, pinned }) => !pinned && learnsFromData(stage, params));
  if (unrefitted.length > 0) {
    const message = `${namesOf(unrefitted)} cannot be fitted within folds in front of ${before.at(-1)!.stage.id}, so the scores may be too good.`;
    notices.push({ level: "warning", message });
  }
  const origins = findColumn(start, name) ? [] : lineageOf(runs, name).raw;
  const givers = columnsWithRole(start, "feature").filter((column) => origins.includes(column.name));
  if (givers.length > 0) {
    const message = `The target is made from ${quotedList(givers.map((one) => one.name))}. As a feature, that gives a model its answer (data leakage). Give it the role “ignored”.`;
    notices.push({ level: "warning", message });
  }
  return { table, runs, target: name, labels, classCount, rule, folds, method, notices };
}
