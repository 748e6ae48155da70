import { cellName } from "../../cells/kinds";
import type { Additions } from "../../engine/advice/additions";
import type { ColumnGroup } from "../../engine/advice/column-groups";
import { type Cell, type StageCell, stageCellsOf } from "../../engine/notebook/schema";
import type { Fix, RawParams, StageDraft } from "../../engine/problems";
import { listOf } from "../../engine/wording";
import { ask } from "../worker/client";
import { feederOf, inserted, moved } from "./cell-order";
import { announce, revealCell, showError, showToast, useInterface } from "./interface";
import { suggestLater } from "./late-suggestions";
import { currentNotebook, editCell, editCells, newId } from "./notebook";
import { whenCurrent } from "./results";

export function placeOf(id: string): number {
  return currentNotebook().cells.findIndex((cell) => cell.id === id);
}

export function insertCell(cell: Cell, place: number): void {
  editCells((cells) => inserted(cells, cell, place));
  revealCell(cell.id);
  announce(`${cellName(cell)} added.`);
}

let lastChange: Promise<void> = Promise.resolve();

/** For changes that depend on the tables as they are: each waits for the one before. */
export function inTurn(change: () => Promise<void>): Promise<void> {
  return (lastChange = lastChange.then(change));
}

/** The cell whose table reaches this place, once that table is current. */
async function currentFeeder(place: number): Promise<string> {
  const { id } = feederOf(currentNotebook().cells, place);
  await whenCurrent(id);
  return id;
}

export function addCell(
  place: number | undefined,
  build: (feederId: string) => Promise<Cell>,
): Promise<void> {
  return inTurn(async () => {
    const at = place ?? currentNotebook().cells.length;
    insertCell(await build(await currentFeeder(at)), at);
  });
}

export function withAdditions(cells: readonly Cell[], { added, extended }: Additions, place: number): Cell[] {
  const changed = cells.map((cell) => {
    const params = extended.find(({ id }) => id === cell.id)?.params;
    return params ? { ...cell, params } : cell;
  });
  const stages = added.map(({ id = newId(), stage, params }): Cell => ({ kind: "stage", id, stage, params }));
  return changed.toSpliced(place, 0, ...stages);
}

export function addStage(stage: string, place?: number): Promise<void> {
  return addCell(place, async (feederId) => {
    const { value: params } = await ask((engine) => engine.suggest(stage, feederId));
    const id = newId();
    if (!params) suggestLater(id);
    return { kind: "stage", id, stage, params: params ?? {} };
  });
}

export function addChart(place?: number): Promise<void> {
  return addCell(place, async (feederId) => {
    const { value: columns = [] } = await ask((engine) => engine.suggestChartColumns(feederId));
    return { kind: "chart", id: newId(), columns };
  });
}

export function addComparison(place?: number): Promise<void> {
  return addCell(place, async (feederId) => {
    const { value: columns = [] } = await ask((engine) => engine.suggestComparedColumns(feederId));
    return { kind: "compare", id: newId(), columns };
  });
}

export function addValidation(place = Infinity): void {
  insertCell({ kind: "validation", id: newId() }, place);
}

/** Puts a stage that a comparison showed into the pipeline, straight after that comparison. */
export function adoptStage({ stage, params }: StageDraft, afterId: string): void {
  insertCell({ kind: "stage", id: newId(), stage, params }, placeOf(afterId) + 1);
}

export function addNote(place = Infinity): void {
  insertCell({ kind: "note", id: newId(), text: "" }, place);
}

export function addQuestion(place = Infinity): void {
  const id = newId();
  useInterface.setState({ editedQuestionId: id });
  insertCell({ kind: "question", id, asks: "text", text: "" }, place);
}

export function moveCell(cell: Cell, place: number): void {
  editCells((cells) => moved(cells, cell.id, place));
  revealCell(cell.id);
  announce(`${cellName(cell)} is now cell ${placeOf(cell.id) + 1} of ${currentNotebook().cells.length}.`);
}

export function duplicateCell(cell: Cell): Promise<void> {
  return addCell(placeOf(cell.id) + 1, async () => {
    if (cell.kind === "question") return { ...cell, id: newId(), answer: undefined };
    if (cell.kind !== "stage") return { ...cell, id: newId() };
    const { value: params = cell.params } = await ask((engine) => engine.paramsForCopy(cell));
    return { ...cell, id: newId(), params };
  });
}

function merged(base: RawParams | undefined, changes: RawParams | undefined): RawParams {
  return Object.fromEntries(
    Object.entries({ ...base, ...changes }).filter(([, value]) => value !== undefined),
  );
}

/** `undefined` restores a default. */
export function setParams(cell: StageCell, changes: RawParams): void {
  editCell(cell, ({ params }) => ({ params: merged(params, changes) }), {
    merge: `${cell.id} ${Object.keys(changes)}`,
  });
}

/** Pinned values belong to the old columns, so they go. */
export function chooseColumns({ id }: StageCell, names: string[]): Promise<void> {
  return inTurn(async () => {
    const feederId = await currentFeeder(placeOf(id));
    const [{ cells }, place] = [currentNotebook(), placeOf(id)];
    const cell = cells[place];
    if (cell?.kind !== "stage") return;
    const before = stageCellsOf({ cells: cells.slice(0, place) });
    const { value: choice, problem } = await ask((engine) =>
      engine.chooseColumns(cell, feederId, names, before),
    );
    if (problem) return showError(problem.message);
    if (cell.fitted)
      showToast({ message: "The pinned values were for the old columns, so the stage is fitted again." });
    const chosen = { params: choice.params, fitted: undefined };
    editCells((now) =>
      withAdditions(
        now.map((one) => (one.id === id ? { ...one, ...chosen } : one)),
        choice,
        placeOf(id),
      ),
    );
    if (choice.added.length === 0) return;
    revealCell(id);
    showToast({
      message: `Added ${listOf(choice.added.map(({ stage }) => stage))} in front of ${cell.stage}.`,
      topic: "offer",
    });
  });
}

export async function columnGroupsFor(cellId: string): Promise<ColumnGroup[]> {
  const cell = currentNotebook().cells[placeOf(cellId)];
  const feederId = await currentFeeder(placeOf(cellId));
  const { value } = await ask((engine) =>
    engine.columnGroups(feederId, cell.kind === "stage" ? cell.stage : undefined),
  );
  return value ?? [];
}

function fixed(cell: Cell, fix: Fix): Cell {
  if (cell.kind === "data") return { ...cell, options: merged(cell.options, fix.importOptions) };
  if (cell.kind !== "stage") return cell;
  const { replaceWith, params, unpin, importOptions } = fix;
  if (importOptions) return { ...cell, options: merged(cell.options, importOptions) };
  if (replaceWith)
    return {
      kind: "stage",
      id: cell.id,
      stage: replaceWith.stage,
      params: merged(replaceWith.params, params),
    };
  return { ...cell, params: merged(cell.params, params), fitted: unpin ? undefined : cell.fitted };
}

export function applyFix(cellId: string, fix: Fix): void {
  editCells((cells) => {
    const drafted = ({ id, stage, params }: StageDraft): Cell => ({
      kind: "stage",
      id: id === undefined || cells.some((cell) => cell.id === id) ? newId() : id,
      stage,
      params,
    });
    const next = cells.flatMap((cell): Cell[] => {
      if (cell.id === cellId) return [...(fix.insertBefore ?? []).map(drafted), fixed(cell, fix)];
      if (cell.kind === "data" && fix.readAs) {
        const types = { ...cell.options?.types, [fix.readAs.column]: fix.readAs.type };
        return [{ ...cell, options: { ...cell.options, types } }];
      }
      return [cell.id === fix.switchOn ? { ...cell, off: undefined } : cell];
    });
    next.push(...(fix.append ?? []).map(drafted));
    return fix.moveAfter
      ? moved(next, cellId, next.findIndex((cell) => cell.id === fix.moveAfter) + 1)
      : next;
  });
  if (!fix.append) revealCell(cellId, { takesFocus: true });
  announce(`${fix.label}: done.`);
}
