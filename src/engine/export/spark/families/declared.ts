import type { Control } from "../../../stages/core/params";
import type { Lowering } from "../lowering";
import { doubles, type SparkParams, type SparkValue } from "../steps";
import { SAVED_DATA } from "./saved-data";

type Changes = Record<string, SparkValue | undefined>;

function sparkValue(cell: Lowering, control: Control, value: unknown): SparkValue {
  switch (control.kind) {
    case "column":
    case "name":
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
function settingsOf(cell: Lowering): Changes {
  const values = cell.params();
  const entries = Object.entries(cell.plan.stage.params).flatMap(([name, declared]) => {
    const value = values[name];
    const isDefault = Object.is(value, declared.default) && declared.control.kind !== "column";
    const isLeftOut =
      value === undefined || declared.control.kind === "name" || (isDefault && name !== "seed");
    return isLeftOut ? [] : [[name, sparkValue(cell, declared.control, value)]];
  });
  return Object.fromEntries(entries);
}

/** The cell's parameters as Spark's class of the same name takes them. In `changes`, undefined removes one. */
export function declaredParams(cell: Lowering, changes: Changes = {}): SparkParams {
  const { inputCol, inputCols, outputCols: _named, relativeError: _asked, ...settings } = settingsOf(cell);
  const outputs = cell.outputs.map((name) => cell.names.plain(name));
  const isMany = inputCols !== undefined && "outputCols" in cell.plan.stage.params;
  const exact = cell.refits && "relativeError" in cell.plan.stage.params ? { double: 0 } : undefined;
  const params: Changes = {
    inputCol,
    inputCols,
    outputCol: isMany ? undefined : outputs[0],
    outputCols: isMany ? outputs : undefined,
    ...settings,
    relativeError: exact,
    ...changes,
  };
  if (params.relativeError) {
    cell.notice(
      "info",
      "relativeError is 0, so that quantiles are exact, as in the notebook. On many millions of rows, 0.001 needs far less time and memory.",
    );
  }
  return Object.fromEntries(Object.entries(params).filter(([, value]) => value !== undefined)) as SparkParams;
}

export function addFittedModel(cell: Lowering, changes?: Changes): void {
  const data = SAVED_DATA[cell.id](cell.fitted());
  cell.add({ className: `${cell.id}Model`, params: declaredParams(cell, changes), data });
}

/** Spark's class of the stage's name, or its fitted model where nothing is to be learned again. */
export function addDeclared(cell: Lowering, changes?: Changes): void {
  if (cell.plan.stage.fitted && !cell.refits) return addFittedModel(cell, changes);
  const variable = cell.add({ className: cell.id, params: declaredParams(cell, changes) });
  if (cell.refits) cell.estimator = variable;
}

/** For fitted values that the script carries although they are not pinned. */
export function noticeCarried(cell: Lowering, why: string): void {
  if (!cell.refits) return;
  cell.notice(
    "info",
    `${why}, so the values that the notebook fitted are constants here, whatever the input.`,
  );
}
