import type { Role } from "../notebook/roles";
import { stageOf } from "../pipeline/plan";
import { chooseColumns, draftChain, type Start, suggestParams } from "../pipeline/propose";
import { type RawParams, type StageDraft, UserError } from "../problems";
import type { Stage, StageRun } from "../stages/core/stage";
import { roleOf } from "../table/roles";
import { missingCount } from "../table/statistics";
import { getColumn, type Table } from "../table/table";
import type { Task } from "../task";
import { quotedList } from "../wording";

/** A stage to apply to some columns, with any settings that the reason for it calls for. */
export interface Offer {
  stage: string;
  columns: string[];
  params?: RawParams;
}

/** The table as suggestions see it when only these columns are wanted. */
function withOnlyFeatures(table: Table, names: readonly string[]): Table {
  const chosen = new Set(names);
  const roleFor = (name: string): Role =>
    chosen.has(name) ? "feature" : roleOf(table, { name }) === "target" ? "target" : "ignored";
  return { ...table, roles: new Map(table.columns.map(({ name }) => [name, roleFor(name)])) };
}

function takesAll(stage: Stage, table: Table, names: readonly string[]): boolean {
  const types = names.map((name) => getColumn(table, name).type);
  return Object.values(stage.params).some(({ control, fitOnly }) => {
    if (!("accepts" in control) || fitOnly) return control.kind === "records" || control.kind === "formula";
    const hasRoom = control.kind === "columns" || names.length === 1;
    return hasRoom && types.every((type) => control.accepts.includes(type));
  });
}

export function inputsOf({ inputCol, inputCols }: RawParams = {}): string[] {
  return (inputCols ?? (inputCol === undefined ? [] : [inputCol])) as string[];
}

/** The stage on exactly these columns, behind any stages that it needs in order to take them. */
export async function draftsFor(
  { stage: id, columns, params }: Offer,
  table: Table,
  earlier: ReadonlyMap<string, StageRun>,
  task: Task,
): Promise<StageDraft[]> {
  const focused = withOnlyFeatures(table, columns);
  const start: Start = (stage) => {
    const suggested = takesAll(stage, table, columns) ? suggestParams(stage, focused, earlier) : undefined;
    const isExact = inputsOf(suggested).toSorted().join("\n") === columns.toSorted().join("\n");
    if (!suggested || isExact || !stage.params.inputCols) return suggested;
    // The suggestion was for fewer columns, which may all have been complete.
    const hasMissing = columns.some((name) => missingCount(getColumn(table, name)) > 0);
    const lenient =
      hasMissing && stage.params.handleInvalid ? { handleInvalid: suggested.handleInvalid ?? "keep" } : {};
    return { ...chooseColumns(stage, suggested, columns, table), ...lenient };
  };
  const chain = await draftChain(stageOf(id), "draft", focused, earlier, task, start);
  if (!chain) throw new UserError(`${id} cannot work on ${quotedList(columns)}. Choose another stage.`);
  return chain.map((draft, at) => ({
    stage: draft.stage,
    params: at === chain.length - 1 ? { ...draft.params, ...params } : draft.params,
  }));
}
