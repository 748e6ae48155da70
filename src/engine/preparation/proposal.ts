import { assertRowsToLearnFrom } from "../pipeline/training";
import type { StageDraft } from "../problems";
import type { StageRun } from "../stages/core/stage";
import { currentFeatures } from "../stages/core/suggestions";
import { columnsWithRole } from "../table/roles";
import type { Table } from "../table/table";
import type { Task } from "../task";
import { findLeak, type Leak } from "./leakage";
import { namesOf, Preparation, type Step } from "./preparation";
import { assemble } from "./steps/assemble";
import { mergeRare, oneHotEncode, targetEncode } from "./steps/categories";
import { convertTypes, numberAnswers, unifySpellings } from "./steps/convert";
import { dateParts } from "./steps/dates";
import { groupIds } from "./steps/group-ids";
import { leaveOut } from "./steps/leave-out";
import { fillNumbers, fillTexts } from "./steps/missing";
import { reduceSkew, standardize } from "./steps/numbers";
import { weighWords } from "./steps/words";

const STEPS: readonly Step[] = [
  leaveOut,
  groupIds,
  convertTypes,
  unifySpellings,
  numberAnswers,
  dateParts,
  fillNumbers,
  fillTexts,
  mergeRare,
  targetEncode,
  oneHotEncode,
  weighWords,
  reduceSkew,
  standardize,
  assemble,
];

export interface ProposedStep {
  title: string;
  reason: string;
  columns: string[];
  drafts: StageDraft[];
  /** The user does not want it, so the later steps are planned without it. */
  isSkipped: boolean;
}

export interface Proposal {
  steps: ProposedStep[];
  /** Columns that their role keeps out of the features. */
  ids: string[];
  ignored: string[];
  leak?: Leak;
}

/** Ordinary stages that make the features of `table` ready for a model. `skipped` holds titles of steps. */
export async function proposePreparation(
  table: Table,
  runs: ReadonlyMap<string, StageRun>,
  skipped: readonly string[],
  task: Task,
): Promise<Proposal> {
  let preparation = new Preparation(table, runs, task);
  assertRowsToLearnFrom(preparation.rowCount);
  const steps: ProposedStep[] = [];
  for (const { title, plan } of STEPS) {
    const planned = await plan(preparation);
    if (!planned) continue;
    const isSkipped = skipped.includes(title);
    steps.push({ title, ...planned, isSkipped });
    // Nothing is planned on the last step's result, which is the largest.
    if (!isSkipped && title !== assemble.title) preparation = await preparation.after(planned.drafts);
  }
  const ignored = columnsWithRole(table, "ignored").filter((column) => !("marksSplit" in column));
  return {
    steps,
    ids: namesOf(columnsWithRole(table, "id")),
    ignored: namesOf(ignored),
    leak: findLeak(table, currentFeatures(table)),
  };
}

export function draftsOf({ steps }: Proposal): StageDraft[] {
  return steps.flatMap(({ drafts, isSkipped }) => (isSkipped ? [] : drafts));
}
