import type { SparkType } from "../../io/write/spark-schema";
import type { Control } from "../../stages/core/params";
import { type ParamName, SPARK_CLASSES, type SparkClass, type SparkEstimator } from "./classes";
import type { Lowering } from "./lowering";
import { doubles, type ModelData, type SparkParams, type SparkValue } from "./steps";

/** Values that replace the cell's own. Undefined leaves a parameter out. */
export type Changes<Class extends SparkClass> = Partial<Record<ParamName<Class>, SparkValue | undefined>>;

/** One of Spark's classes, and what it is given. The output columns follow from the cell. */
export interface SparkStage<P, Class extends SparkClass> {
  className: Class;
  /** The parameters that the stage and the class both have, and that mean the same in both. */
  passed: readonly NoInfer<keyof P & ParamName<Class>>[];
  changes?: NoInfer<Changes<Class>>;
}

export interface FittedStage<P, F, Class extends SparkEstimator> extends SparkStage<P, Class> {
  /** What Spark saves for the fitted model. Spark 3.5 and 4 agree on every such layout. */
  saved(fitted: F): ModelData;
}

function sparkValue(cell: Lowering, control: Control, value: unknown): SparkValue {
  switch (control.kind) {
    case "column":
      return cell.names.plain(value as string);
    case "columns":
      return (value as string[]).map((name) => cell.names.plain(name));
    case "number":
      return control.integer ? (value as number) : { double: value as number };
    case "numbers":
      return doubles(value as number[]);
    case "perColumn":
      return (value as unknown[]).map((item) => sparkValue(cell, control.item, item));
    default:
      return value as SparkValue;
  }
}

/** Defaults are left out, apart from columns and seeds, whose defaults in Spark are other ones. */
function passedValue(cell: Lowering, name: string): SparkValue | undefined {
  const [declared, value] = [cell.plan.stage.params[name], cell.plan.params[name]];
  const isDefault =
    Object.is(value, declared.default) && declared.control.kind !== "column" && name !== "seed";
  return value === undefined || isDefault ? undefined : sparkValue(cell, declared.control, value);
}

function paramsOf<P, Class extends SparkClass>(
  cell: Lowering<P>,
  { className, passed, changes }: SparkStage<P, Class>,
): SparkParams {
  const { inputCol, inputCols, featuresCol, ...settings } = Object.fromEntries(
    passed.map((name) => [name, passedValue(cell, name)]),
  );
  const outputs = cell.results.map((name) => cell.names.plain(name));
  const isMany = inputCols !== undefined && SPARK_CLASSES[className].some((name) => name === "outputCols");
  const hasOne = SPARK_CLASSES[className].every((name) => name !== "predictionCol");
  const output = isMany ? { outputCols: outputs } : hasOne && { outputCol: outputs[0] };
  const params = Object.entries({ inputCol, inputCols, ...output, featuresCol, ...settings, ...changes });
  return Object.fromEntries(params.filter((entry): entry is [string, SparkValue] => entry[1] !== undefined));
}

export function addSparkStage<P, Class extends SparkClass>(
  cell: Lowering<P>,
  stage: SparkStage<NoInfer<P>, Class>,
): void {
  const variable = cell.add({ className: stage.className, params: paramsOf(cell, stage) });
  if (cell.refits) cell.estimator = variable;
}

export function addFittedModel<P, F, Class extends SparkEstimator>(
  cell: Lowering<P, F>,
  stage: FittedStage<NoInfer<P>, NoInfer<F>, Class>,
): void {
  const data = stage.saved(cell.fitted);
  cell.add({ className: `${stage.className}Model`, params: paramsOf(cell, stage), data });
}

/** The estimator, or its fitted model where nothing is to be learned again. */
export function addEstimator<P, F, Class extends SparkEstimator>(
  cell: Lowering<P, F>,
  stage: FittedStage<NoInfer<P>, NoInfer<F>, Class>,
): void {
  if (cell.refits) addSparkStage(cell, stage);
  else addFittedModel(cell, stage);
}

/** Saved data of one row, from each field's type and value. */
export function oneRow(fields: Record<string, [SparkType, unknown]>): ModelData {
  return {
    fields: Object.fromEntries(Object.entries(fields).map(([name, [type]]) => [name, type])),
    rows: [Object.values(fields).map(([, value]) => value)],
  };
}

/** Spark approximates quantiles unless it is told otherwise. */
export function exactQuantiles(cell: Lowering): { relativeError?: SparkValue } {
  if (!cell.refits) return {};
  cell.notice("info", "relativeError=0 gives the notebook's exact quantiles. Raise it for millions of rows.");
  return { relativeError: { double: 0 } };
}

/** For fitted values that the code carries although they are not pinned. */
export function noticeCarried(cell: Lowering, why: string): void {
  if (!cell.refits) return;
  cell.notice("info", `${why}, so this keeps the values that the notebook fitted.`);
}

/** For a stage that takes slots by position, after one whose slots depend on the data. */
export function noticeFixedSlots(cell: Lowering): void {
  const chooser = cell.program.cells.findLast(({ estimator, choosesSlots }) => estimator && choosesSlots);
  if (!chooser) return;
  cell.notice(
    "info",
    `It takes slots by their place in the notebook. On other data ${chooser.id} may arrange its slots differently; pin it to prevent that.`,
  );
}
