import type { LiveCell } from "../../notebook/schema";
import { runStage } from "../../pipeline/run-stage";
import { trainingTable } from "../../pipeline/training";
import { type RawParams, UserError } from "../../problems";
import { isMissing, type LinearMap, type NumberColumn } from "../../table/column";
import { applyLinear } from "../../table/linear";
import { rowsWhere, takeColumnRows } from "../../table/rows";
import { statisticsOf } from "../../table/statistics";
import type { Table } from "../../table/table";
import { unwatchedTask } from "../../task";
import { holdsClasses } from "../../validation/target";
import { countOf, formatNumber, quoted, quotedList } from "../../wording";
import type { PlainColumn } from "../groups";
import { remember } from "../remember";
import { axisColumns, chooseLive, spreadSample, targetColumns } from "./choices";
import { both, type Pair } from "./plane";

const MOST_DOTS = 600;

/** The rows that a live picture is about: the training rows that have both values and the target. */
export interface Subject {
  names: Pair<string>;
  values: Pair<Float64Array>;
  target?: PlainColumn;
  hasClasses: boolean;
  /** Every training value of each column, which is what a scaler in the pipeline learns from. */
  training: Pair<Float64Array>;
  /** All the training rows, without their columns, and the positions among them that are used. */
  trainingRows: Table;
  rows: Uint32Array;
  /** The positions in `values` that are drawn. */
  sample: Uint32Array;
  rowWord: string;
  notes: string[];
}

function withoutInfinities(values: Float64Array): Float64Array {
  const { min, max } = statisticsOf(values);
  return min === -Infinity || max === Infinity
    ? values.map((value) => (Number.isFinite(value) ? value : NaN))
    : values;
}

function buildSubject(table: Table, names: Pair<string>, targetName: string): Subject {
  const axes = names.map((name) => axisColumns(table).find((column) => column.name === name)!);
  const wholeTarget = targetColumns(table).find(({ name }) => name === targetName);
  const trainingRows = trainingTable(table, wholeTarget ? [...axes, wholeTarget] : axes);
  const [first, second, target] = trainingRows.columns as [NumberColumn, NumberColumn, PlainColumn?];
  const training = both((axis) => withoutInfinities([first, second][axis].values));
  const hasTarget = (row: number): boolean =>
    !target || (target.type === "number" ? Number.isFinite(target.values[row]) : !isMissing(target, row));
  const rows = rowsWhere(
    trainingRows.rowCount,
    (row) => !Number.isNaN(training[0][row]) && !Number.isNaN(training[1][row]) && hasTarget(row),
  );
  const rowWord = table.isTest ? "training row" : "row";
  if (rows.length < 2)
    throw new UserError(
      `This picture needs two ${rowWord}s with values in ${quotedList(trainingRows.columns.map(({ name }) => name))}. Choose other columns, or fill the missing values first.`,
    );
  const leftOut = trainingRows.rowCount - rows.length;
  const used = <C extends PlainColumn>(column: C): C =>
    leftOut === 0 ? column : (takeColumnRows(column, rows) as C);
  const values = both((axis) => used({ type: "number", name: "", values: training[axis] }).values);
  const constant = names.filter((_, axis) => statisticsOf(values[axis]).std === 0);
  const flaw =
    training[0] === first.values && training[1] === second.values ? "missing" : "missing or infinite";
  return {
    names,
    values,
    target: target && used(target),
    hasClasses: target !== undefined && (target.type !== "number" || holdsClasses(target, undefined)),
    training,
    trainingRows: { ...trainingRows, columns: [] },
    rows,
    sample: spreadSample(rows.length, MOST_DOTS),
    rowWord,
    notes: [
      ...(leftOut > 0 ? [`Left out: ${countOf(leftOut, "row")} with a ${flaw} value.`] : []),
      ...constant.map((name) => `${quoted(name)} has only one value, so it has no spread to scale.`),
    ],
  };
}

const lastSubjects = new WeakMap<Table, Map<string, Subject>>();
/** Each can hold copies of three long columns. */
const MOST_SUBJECTS = 4;

export function subjectOf(table: Table, cell: LiveCell): Subject {
  const { columns, target } = chooseLive(table, cell);
  const key = JSON.stringify([columns, target]);
  const known = lastSubjects.get(table) ?? new Map<string, Subject>();
  const subject = known.get(key) ?? buildSubject(table, columns, target);
  known.delete(key);
  lastSubjects.set(table, new Map([...known, [key, subject] as const].slice(-MOST_SUBJECTS)));
  return subject;
}

export function samplePoints({ values, sample }: Subject): Pair[] {
  return Array.from(sample, (row) => [values[0][row], values[1][row]]);
}

/** "All 178 rows" or "A sample of 600 of the 8,000 training rows". */
export function describeSample({ sample, rows, rowWord }: Subject): string {
  const all = countOf(rows.length, rowWord);
  return sample.length < rows.length
    ? `A sample of ${formatNumber(sample.length)} of the ${all}`
    : `All ${all}`;
}

/** Runs a real stage on two columns, so that a picture's numbers are the pipeline's. */
export async function runOnPair(
  stage: string,
  params: RawParams,
  values: Pair<Float64Array>,
): Promise<Pair<NumberColumn>> {
  const columns = both((axis): NumberColumn => ({ type: "number", name: "xy"[axis], values: values[axis] }));
  const cell = { kind: "stage", id: "live", stage, params: { inputCols: ["x", "y"], ...params } } as const;
  const { added } = await runStage(cell, { rowCount: values[0].length, columns }, new Map(), unwatchedTask);
  return added as Pair<NumberColumn>;
}

export type ColumnScaler = Exclude<LiveCell["scaler"], "Normalizer" | undefined>;

export function columnScalerOf({ scaler }: LiveCell): ColumnScaler {
  return scaler === undefined || scaler === "Normalizer" ? "StandardScaler" : scaler;
}

const CENTRING: Partial<Record<ColumnScaler, RawParams>> = {
  StandardScaler: { withMean: true },
  RobustScaler: { withCentering: true },
};

export function fitScaler(subject: Subject, scaler: ColumnScaler): Promise<Pair<LinearMap>> {
  return remember(subject, scaler, async () => {
    const scaled = await runOnPair(scaler, CENTRING[scaler] ?? {}, subject.training);
    return both((axis) => scaled[axis].linear!.map);
  });
}

export function scalePoint(maps: Pair<LinearMap>, point: Pair): Pair {
  return both((axis) => applyLinear(maps[axis], point[axis]));
}

/** What a map multiplies a difference by. */
export function slopeOf({ stretch, spread }: LinearMap): number {
  return stretch === 0 ? 0 : stretch / spread;
}

/** RobustScaler flattens a column whose middle half is one value, although the column varies. */
export function flatteningNotes({ names, values }: Subject, maps: Pair<LinearMap>): string[] {
  return names
    .filter((_, axis) => slopeOf(maps[axis]) === 0 && statisticsOf(values[axis]).std > 0)
    .map((name) => `The quartiles of ${quoted(name)} are equal, so this scaler makes all its values 0.`);
}
