import { SETTINGS } from "../../engine/notebook/goal-terms";
import type { Cell, Goal, GoalOf } from "../../engine/notebook/schema";
import type { Control, ParamDescription } from "../../engine/stages/core/params";
import type { StageDescription } from "../../engine/stages/descriptions";
import { useNotebook } from "../../ui/store/notebook";
import { useResults } from "../../ui/store/results";
import { isComputed } from "../kinds";
import { type Compared, firstComparison } from "./ComparisonFields";

export const CHECKS: Record<Goal["check"], string> = {
  standardized: "Mean 0 and standard deviation 1",
  range: "Values within a range",
  complete: "No missing values",
  skewness: "Skewness below a bound",
  balanced: "Bins about equally full",
  statistic: "A statistic of a column",
  rows: "A number of rows",
  stage: "A stage is used",
  parameter: "A parameter has a value",
  setting: "A cell has a setting",
};

/** What a goal can name in the open notebook. */
export interface GoalOptions {
  cells: Cell[];
  stages: StageDescription[];
  /** Of the table as loaded, and then those that stages make. */
  columns: string[];
  firstNumber: string;
}

export function useGoalOptions(): GoalOptions {
  const cells = useNotebook((state) => state.notebook.cells).filter(isComputed);
  const reports = useResults((state) => state.reports);
  const stages = useResults((state) => state.stages);
  const fields = cells.flatMap(({ id }) => reports.get(id)?.output?.fields ?? []);
  const columns = [...new Set(fields.map(({ name }) => name))];
  return { cells, stages, columns, firstNumber: fields.find(({ type }) => type === "number")?.name ?? "" };
}

const UNCOMPARABLE: Control["kind"][] = ["json", "records", "perColumn", "stage", "numbers"];

export function paramsOf(stage: string, { stages }: GoalOptions): ParamDescription[] {
  const params = stages.find(({ id }) => id === stage)?.params ?? [];
  return params.filter(({ control }) => !UNCOMPARABLE.includes(control.kind));
}

export function comparedParam(control: Control | undefined, { columns }: GoalOptions): Compared {
  if (control?.kind === "number" || control?.kind === "boolean") return { type: control.kind };
  const type = ["columns", "choices", "texts"].includes(control?.kind ?? "") ? "list" : "text";
  if (control && "options" in control)
    return { type, options: control.options.map(({ value, label }) => [value, label]) };
  return { type, options: control && "accepts" in control ? columns.map((name) => [name, name]) : undefined };
}

export function settingsOf(cell: Cell | undefined): [path: string, label: string][] {
  return Object.entries(SETTINGS)
    .filter(([, { kinds }]) => cell && kinds.includes(cell.kind))
    .map(([path, { label }]) => [path, label]);
}

export function comparedSetting(setting: string, { columns }: GoalOptions): Compared {
  const type = SETTINGS[setting]?.type ?? "text";
  if (typeof type !== "string") return { type: "text", options: type.map((value) => [value, value]) };
  return { type, options: type === "list" ? columns.map((name) => [name, name]) : undefined };
}

export function parameterGoal(options: GoalOptions, stage: string, name?: string): GoalOf<"parameter"> {
  const params = paramsOf(stage, options);
  const param = params.find((one) => (name ? one.name === name : one.default !== undefined)) ?? params[0];
  const comparison = firstComparison(comparedParam(param?.control, options));
  return { check: "parameter", stage, param: param?.name ?? "", ...comparison };
}

export function settingGoal(options: GoalOptions, cell: string, path?: string): GoalOf<"setting"> {
  const setting = path ?? settingsOf(options.cells.find(({ id }) => id === cell))[0]?.[0] ?? "";
  return { check: "setting", cell, setting, ...firstComparison(comparedSetting(setting, options)) };
}

export function newGoal(check: Goal["check"], options: GoalOptions, column = options.firstNumber): Goal {
  const stage = options.cells.findLast((cell) => cell.kind === "stage")?.stage ?? "StandardScaler";
  switch (check) {
    case "range":
      return { check, column, min: 0, max: 1 };
    case "skewness":
      return { check, column, below: 0.5 };
    case "statistic":
      return { check, column, statistic: "mean", value: 0 };
    case "rows":
      return { check, value: 0 };
    case "stage":
      return { check, stage };
    case "parameter":
      return parameterGoal(options, stage);
    case "setting":
      return settingGoal(options, options.cells.at(-1)!.id);
    default:
      return { check, column };
  }
}
