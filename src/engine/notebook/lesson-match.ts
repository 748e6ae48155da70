import { cellKindOf, cellName, mapSources } from "../../cells/kinds";
import { cellIdOf, figuresIn, parseFigure } from "./figures";
import type { Cell, NoteCell, Notebook } from "./schema";

const isStep = (cell: Cell): boolean => cellKindOf(cell).givesTable;

function sortedKeys(_key: string, value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  const entries = Object.entries(value).filter(
    ([, one]) => one !== undefined && String(JSON.stringify(one)) !== "[]",
  );
  return entries.length > 0 ? Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1))) : undefined;
}

/** The defaults of a stage's parameters. Writing one out changes nothing. */
export type Defaults = (stage: string) => Record<string, unknown>;

/** What a reader can try in a live picture while the text about it stays true. */
const EXPLORING_KEYS = ["point", "k", "equalUnits"];

/** All that decides a step's result, or what a live picture shows. */
function substanceOf(cell: Cell, defaults: Defaults): string {
  const viewKeys = cell.kind === "live" ? EXPLORING_KEYS : cellKindOf(cell).viewKeys;
  const hidden = Object.fromEntries(viewKeys.map((key) => [key, undefined]));
  const filled = cell.kind === "stage" && {
    params: { ...defaults(cell.stage), ...cell.params },
    off: cell.off || undefined,
  };
  return JSON.stringify({ ...cell, ...hidden, ...filled }, sortedKeys);
}

const isOn = (cell: Cell): boolean => !(cell.kind === "stage" && cell.off);

/**
 * How the notebook differs from what a lesson's note was written for: the data, the stages in front of the
 * note, later stages that it names, and live pictures that it quotes. Empty for a note that is not a lesson's.
 */
export function changesUnder(note: NoteCell, { lesson, cells }: Notebook, defaults: Defaults): string[] {
  const outline = lesson?.cells ?? [];
  const [thenAt, nowAt] = [outline, cells].map((list) => list.findIndex(({ id }) => id === note.id));
  if (thenAt < 0) return [];
  const nextNote = outline.findIndex((cell, at) => at > thenAt && cell.kind === "note");
  const isIntroduced = (cell: Cell, at: number): boolean =>
    (nextNote < 0 || at < nextNote) && note.text.includes(cellName(cell));
  const quotedIds = figuresIn(note.text)
    .flatMap((source) => parseFigure(source) ?? [])
    .map(cellIdOf);
  const subjects = outline.filter((cell, at) =>
    isStep(cell)
      ? cell.kind === "data" || at < thenAt || isIntroduced(cell, at)
      : cell.kind === "live" && quotedIds.includes(cell.id),
  );
  const changed = subjects.flatMap((then) => {
    const now = cells.find(({ id }) => id === then.id);
    if (!now) return `${cellName(then)} was deleted`;
    if (substanceOf(now, defaults) === substanceOf(then, defaults)) return [];
    if (then.kind === "data") return "the data was changed";
    return `${cellName(then)} was ${isOn(then) && !isOn(now) ? "switched off" : "changed"}`;
  });
  const stagesBefore = (list: Cell[], end: number): Cell[] =>
    list.slice(0, end).filter(({ kind }) => kind === "stage");
  const inFront = stagesBefore(cells, nowAt);
  const isKnown = (cell: Cell): boolean => outline.some(({ id }) => id === cell.id);
  const added = inFront
    .filter((cell) => isOn(cell) && !isKnown(cell))
    .map((cell) => `${cellName(cell)} was added`);
  const remaining = stagesBefore(outline, thenAt).filter(({ id }) => cells.some((cell) => cell.id === id));
  const isMoved =
    String(remaining.map(({ id }) => id)) !== String(inFront.filter(isKnown).map(({ id }) => id));
  return [...new Set([...changed, ...added, ...(isMoved ? ["the order was changed"] : [])])];
}

/**
 * The lesson's data and stages as they were, in their order. Notes and answers stay, and so does a stage that
 * the user added, switched off if the lesson goes on after it.
 */
export function restoreLesson(notebook: Notebook, newKey: () => string): Notebook {
  const outline = notebook.lesson?.cells ?? [];
  const isKnown = (cell: Cell): boolean =>
    outline.some(({ id, kind }) => id === cell.id || (kind === "data" && cell.kind === kind));
  const lastKnown = notebook.cells.findLastIndex(isKnown);
  // Each of the user's cells follows the lesson's cell that it follows now.
  const followers = new Map<string | undefined, Cell[]>();
  let leader: string | undefined;
  notebook.cells.forEach((cell, at) => {
    if (isKnown(cell)) return void (leader = outline.some(({ id }) => id === cell.id) ? cell.id : leader);
    const kept = cell.kind === "stage" && at < lastKnown ? { ...cell, off: true } : cell;
    followers.set(leader, [...(followers.get(leader) ?? []), kept]);
  });
  const restored = outline.flatMap((then): Cell[] => {
    const now = notebook.cells.filter(({ id }) => id === then.id);
    // An outline can come from a stranger, who must not name a file that is stored here.
    const step = mapSources(then, (source) =>
      source.kind === "file" ? { ...source, key: newKey() } : source,
    );
    return [...(isStep(then) || then.kind === "live" ? [step] : now), ...(followers.get(then.id) ?? [])];
  });
  return { ...notebook, cells: [...(followers.get(undefined) ?? []), ...restored] };
}
