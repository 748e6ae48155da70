import { SETTINGS } from "../notebook/goal-terms";
import type { Cell, Comparison, Goal, GoalOf } from "../notebook/schema";
import { stageCellsOf } from "../notebook/schema";
import type { Task } from "../task";
import { countOf, formatNumber, listOf, quoted, shorten } from "../wording";
import { checkComplete, checkNumbers } from "./column-goals";
import { type Finding, holds, wantedNumber, type Work } from "./finding";
import { versionsOf } from "./versions";

function showValue(value: unknown): string {
  if (typeof value === "boolean") return value ? "on" : "off";
  if (typeof value === "number") return formatNumber(value, 6);
  if (Array.isArray(value)) return listOf(value.map(showValue), 4) || "empty";
  if (value === undefined) return "not set";
  return typeof value === "string" ? quoted(value) : shorten(JSON.stringify(value), 40);
}

/** It leaves out the wanted value, which may be what the student is asked to find. */
function settingFinding(isMet: boolean, what: string, shown: string, { is, value }: Comparison): Finding {
  if (is === "includes" || is === "excludes") {
    const verb = isMet === (is === "includes") ? "includes" : "does not include";
    return { isMet, message: `${what} ${verb} ${showValue(value)}.` };
  }
  return { isMet, message: `${what} is ${shown}.${isMet ? "" : " That does not meet the goal."}` };
}

function notRunning(stage: string, { cells }: Work, id?: string): Finding {
  const cell = stageCellsOf({ cells }).find((one) => one.stage === stage && (!id || one.id === id));
  if (!cell) return { isMet: false, message: `The pipeline has no ${stage}.` };
  return { isMet: false, message: `${stage} ${cell.off ? "is switched off" : "has not run"}.` };
}

function checkStage({ stage, column }: GoalOf<"stage">, work: Work): Finding {
  const uses = work.runs.filter((run) => run.stage.id === stage);
  if (uses.length === 0) return notRunning(stage, work);
  if (!column) return { isMet: true, message: `The pipeline uses ${stage}.` };
  const names = new Set(versionsOf(work.runs, column).map(({ name }) => name));
  const isMet = uses.some(({ read }) => read.some(({ name }) => name === column || names.has(name)));
  return { isMet, message: `${stage} ${isMet ? "works" : "does not work"} on ${quoted(column)}.` };
}

function checkParameter(goal: GoalOf<"parameter">, work: Work): Finding {
  // A stage that was deleted and added again has another id.
  const id = work.cells.some((cell) => cell.id === goal.cell) ? goal.cell : undefined;
  const uses = work.runs.filter((run) => run.stage.id === goal.stage && (!id || run.cellId === id));
  if (uses.length === 0) return notRunning(goal.stage, work, id);
  const meeting = uses.find(({ params }) => holds(params[goal.param], goal));
  const { stage, params } = meeting ?? uses.at(-1)!;
  const { label = goal.param, control } = stage.params[goal.param] ?? {};
  const value = params[goal.param];
  const option = control?.kind === "choice" && control.options.find((one) => one.value === value);
  const shown = showValue(option ? option.label : value);
  return settingFinding(meeting !== undefined, `In ${stage.id}, ${quoted(label)}`, shown, goal);
}

function valueAt(cell: Cell, path: string): unknown {
  return path.split(".").reduce<unknown>((part, key) => (part as Cell | undefined)?.[key], cell);
}

function checkSetting(goal: GoalOf<"setting">, { cells }: Work): Finding {
  const cell = cells.find(({ id }) => id === goal.cell);
  if (!cell) return { isMet: false, message: "The cell that this goal is about has been deleted." };
  const { label = goal.setting, type } = SETTINGS[goal.setting] ?? {};
  const stored = valueAt(cell, goal.setting);
  const value = type === "boolean" ? holds(stored, { value: true }) : stored;
  const what = cell.kind === "stage" ? `In ${cell.stage}, ${quoted(label)}` : quoted(label);
  return settingFinding(holds(value, goal), what, value === undefined ? "automatic" : showValue(value), goal);
}

function checkRows(goal: GoalOf<"rows">, { table }: Work): Finding {
  const isMet = holds(table.rowCount, goal);
  const wanted = isMet ? "" : ` The number of rows should be ${wantedNumber(goal)}.`;
  return { isMet, message: `The result has ${countOf(table.rowCount, "row")}.${wanted}` };
}

function checkGoal(goal: Goal, work: Work, task: Task): Finding | Promise<Finding> {
  switch (goal.check) {
    case "rows":
      return checkRows(goal, work);
    case "stage":
      return checkStage(goal, work);
    case "parameter":
      return checkParameter(goal, work);
    case "setting":
      return checkSetting(goal, work);
    case "complete":
      return checkComplete(goal, work);
    default:
      return checkNumbers(goal, work, task);
  }
}

/** One finding for each goal. If any is unmet and a stage has failed, a last one says so. */
export async function checkGoals(goals: readonly Goal[], work: Work, task: Task): Promise<Finding[]> {
  if (goals.length === 0) return [{ isMet: false, message: "This question has no goal yet." }];
  const findings: Finding[] = [];
  for (const goal of goals) findings.push(await checkGoal(goal, work, task));
  const failed = stageCellsOf(work).find(
    ({ id, off }) => !off && !work.runs.some((run) => run.cellId === id),
  );
  if (failed && findings.some(({ isMet }) => !isMet))
    findings.push({
      isMet: false,
      message: `${failed.stage} needs attention, so it and the stages after it are not counted.`,
    });
  return findings;
}
