import type { StageCell } from "../notebook/schema";
import { planCell } from "../pipeline/plan";
import type { RawParams, StageDraft } from "../problems";
import type { StageRun } from "../stages/core/stage";
import { findColumn } from "../table/table";
import { inputsOf } from "./drafts";

/** New stages, or more columns for stages that the notebook has. */
export interface Additions {
  added: StageDraft[];
  extended: { id: string; params: RawParams }[];
}

const COLUMN_PARAMS = ["inputCol", "inputCols", "outputCol", "outputCols", "suffix"];

function settingsOf(params: RawParams = {}): RawParams {
  const entries = Object.entries(params).filter(
    ([name, value]) => value !== undefined && !COLUMN_PARAMS.includes(name),
  );
  return Object.fromEntries(entries.sort(([a], [b]) => a.localeCompare(b)));
}

/** The names of the columns that a draft adds. */
export function outputsOf({ stage, params }: StageDraft): string[] {
  const { output } = planCell({ kind: "stage", id: "", stage, params }, { fields: [], open: true });
  return output.fields.map(({ name }) => name);
}

function canJoin(cell: StageCell | undefined, run: StageRun | undefined, draft: StageDraft): boolean {
  if (!cell || !run || cell.stage !== draft.stage || cell.fitted) return false;
  const { inputCols, outputCols } = run.stage.params;
  const mapsEachColumn = inputCols && outputCols?.perColumn && run.added.length === run.read.length;
  return (
    Boolean(mapsEachColumn) &&
    run.stage.group !== "Scale rows" &&
    run.read.every(({ type }) => type !== "vector") &&
    Object.values(settingsOf(draft.params)).every((value) => !Array.isArray(value)) &&
    JSON.stringify(settingsOf(cell.params)) === JSON.stringify(settingsOf(draft.params))
  );
}

/** Joins the drafts to like stages among `cells` where it can, so that ten clicks do not make ten Imputers. */
export function additionsFor(
  drafts: readonly StageDraft[],
  cells: readonly StageCell[],
  runs: ReadonlyMap<string, StageRun>,
): Additions {
  const start = cells.findLastIndex((first, at) => {
    const input = runs.get(first.id)?.input;
    const reaches = (name: string): boolean => (findColumn(input!, name)?.type ?? "vector") !== "vector";
    return (
      drafts.every((draft, step) => canJoin(cells[at + step], runs.get(cells[at + step]?.id), draft)) &&
      inputsOf(drafts[0].params).every((name) => reaches(name) && !inputsOf(first.params).includes(name))
    );
  });
  if (start < 0) return { added: [...drafts], extended: [] };
  const extended = drafts.map((draft, step) => {
    const { id, params } = cells[start + step];
    const inputCols = [...inputsOf(params), ...inputsOf(draft.params)];
    const outputCols = [...runs.get(id)!.added.map(({ name }) => name), ...outputsOf(draft)];
    const plain = { ...settingsOf(params), inputCols };
    const usual = outputsOf({ stage: draft.stage, params: plain });
    return {
      id,
      params: usual.every((name, at) => name === outputCols[at]) ? plain : { ...plain, outputCols },
    };
  });
  return { added: [], extended };
}
