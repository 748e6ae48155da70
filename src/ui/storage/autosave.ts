import { create } from "zustand";
import type { Bundle } from "../../engine/notebook/bundle";
import type { Notebook } from "../../engine/notebook/schema";
import { quoted } from "../../engine/wording";
import { withDataFirst } from "../store/cell-order";
import { bundleOf, copyFilesInUse, replaceFiles } from "../store/files";
import { showError, showToast } from "../store/interface";
import { currentNotebook, edit, newId, useNotebook } from "../store/notebook";
import { saveNotebook } from "../store/save";
import { readBookmark, writeBookmark } from "./bookmark";
import {
  addDraft,
  describeFailure,
  type Draft,
  journalDrafts,
  otherTabs,
  readStored,
  retryDrafts,
  startDrafts,
  type Stored,
} from "./drafts";
import { askToPersist } from "./keeping";
import { isSeen, type Origin, originNow, recordOf, type Revision, titleOf, UNTITLED } from "./record";
import { markEntry } from "./trail";

const SAVE_AFTER_MS = 400;

/** One opening of one notebook. */
interface Opening extends Revision {
  id: string;
  seen: Revision[];
  origin?: Origin;
  /** A lesson as shipped, or the blank page at the start: not stored until it is changed. */
  untouched?: Notebook;
}

interface Saving {
  state: "unstored" | "saving" | "saved" | "failed";
  problem?: string;
}

export const useSaving = create<Saving>(() => ({ state: "unstored" }));

function newOpening(from?: Partial<Opening>): Opening {
  return { id: newId(), writer: newId(), count: 0, seen: [], ...from };
}

let opening = newOpening({ untouched: currentNotebook(), origin: originNow("new") });
/** Set while there are edits that are in no draft yet. */
let timer: ReturnType<typeof setTimeout> | undefined;
let isSwitching = false;

export function openId(): string {
  return opening.id;
}

export function isUntouched(): boolean {
  return opening.untouched !== undefined;
}

function setSaving(state: Saving["state"], problem?: string): void {
  useSaving.setState({ state, problem });
}

/** Hands the latest edits over for storing. They are in a draft by the time this returns. */
export function flush(): void {
  if (timer === undefined) return;
  clearTimeout(timer);
  timer = undefined;
  const { notebook, files } = bundleOf(currentNotebook());
  const { id, writer, seen, origin } = opening;
  writeBookmark({ id, writer });
  void addDraft({ record: recordOf(id, { writer, count: ++opening.count }, notebook, origin), seen, files });
}

function saveSoon(): void {
  opening.untouched = undefined;
  markEntry({ id: opening.id });
  if (useSaving.getState().state !== "failed") setSaving("saving");
  timer ??= setTimeout(flush, SAVE_AFTER_MS);
  // Only a write to the database can keep a file, so that write starts without delay.
  if (copyFilesInUse(currentNotebook())) flush();
}

function withoutFolding(notebook: Notebook): string {
  return JSON.stringify({ ...notebook, cells: notebook.cells.map((cell) => ({ ...cell, collapsed: null })) });
}

function onEdit(): void {
  const { untouched } = opening;
  if (isSwitching || (untouched && withoutFolding(untouched) === withoutFolding(currentNotebook()))) return;
  saveSoon();
}

/** Puts another notebook on the page. The open one is saved first, and undo cannot reach back to it. */
function switchTo({ notebook, files }: Bundle, from?: Partial<Opening>): void {
  flush();
  opening = newOpening(from);
  replaceFiles(files);
  isSwitching = true;
  useNotebook.setState({ notebook: { ...notebook, cells: withDataFirst(notebook.cells, newId()) } });
  isSwitching = false;
  useNotebook.temporal.getState().clear();
  setSaving("unstored");
}

function saveNow(): void {
  saveSoon();
  flush();
}

export function beginNew(bundle: Bundle, origin = originNow("new")): void {
  switchTo(bundle, { origin });
  saveNow();
}

export function beginLesson(bundle: Bundle, lesson: string, origin: Origin): void {
  switchTo(bundle, { origin });
  opening.untouched = currentNotebook();
  writeBookmark({ lesson });
  markEntry({ lesson });
}

export function beginStored(stored: Stored): void {
  const { id, seen, isDraft, origin } = stored;
  switchTo(stored, { id, seen, origin });
  markEntry({ id });
  writeBookmark({ id });
  if (isDraft) saveNow();
  else setSaving("saved");
}

export function tryAgain(): Promise<void> {
  if (useSaving.getState().state === "failed") setSaving("saving");
  flush();
  return retryDrafts();
}

function onSettled({ record, problem }: Draft): void {
  const { writer, count } = record.revision;
  if (!problem) void askToPersist();
  if (readBookmark().writer === writer) writeBookmark({ id: record.id, writer });
  if (writer !== opening.writer) {
    // A draft that has been reopened reports for itself.
    if (problem && !isSeen(record.revision, opening.seen))
      showError(`${quoted(titleOf(record))} is not saved. ${problem} It is under Open, in Your notebooks.`);
    return;
  }
  if (record.id !== opening.id) {
    opening.id = record.id;
    edit((notebook) => ({ ...notebook, title: `${notebook.title || UNTITLED} (copy)` }), { skipUndo: true });
    showToast({
      message: "Another tab changed this notebook too, so this tab continues in a copy. Both are kept.",
    });
  }
  if (problem) {
    if (useSaving.getState().state !== "failed") explainFailure(problem);
    setSaving("failed", problem);
  } else if (count === opening.count && timer === undefined) setSaving("saved");
}

function explainFailure(problem: string): void {
  showToast({
    message: `This notebook is not saved. ${problem} Download it to keep your work.`,
    isError: true,
    action: { label: "Download", run: () => void saveNotebook(true) },
  });
}

/** A tab with nothing unsaved shows what other tabs do to its notebook. */
async function followStorage(): Promise<void> {
  const [before, { id, seen, writer, count }] = [currentNotebook(), opening];
  if (useSaving.getState().state !== "saved") return;
  const stored = await readStored(id).catch(describeFailure);
  if (currentNotebook() !== before) return;
  if (typeof stored !== "object") {
    setSaving("unstored");
    showError(
      `${stored ?? "This notebook was deleted from the browser's storage."} Change anything to save it as you see it here.`,
    );
  } else if (!isSeen(stored.seen.at(-1), [...seen, { writer, count }])) beginStored(stored);
}

/** False when leaving now would lose something. */
export function prepareToLeave(): boolean {
  flush();
  return journalDrafts();
}

/** Resolves once the edits that an earlier page left unfinished are stored. */
export function startAutosave(): Promise<void> {
  useNotebook.subscribe(onEdit);
  otherTabs.addEventListener("message", ({ data }) => data === opening.id && void followStorage());
  document.addEventListener("visibilitychange", () => (document.hidden ? prepareToLeave() : followStorage()));
  addEventListener("pagehide", prepareToLeave);
  addEventListener("beforeunload", (event) => prepareToLeave() || event.preventDefault());
  return startDrafts(onSettled);
}
