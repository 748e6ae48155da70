import type { Bundle } from "../../engine/notebook/bundle";
import { UserError } from "../../engine/problems";
import { ownCopy } from "../store/files";
import { newId } from "../store/notebook";
import { deleteRecord, deleteUnusedFiles, readFile, readRecord, writeFile, writeRecord } from "./database";
import { clearJournal, type JournalEntry, readJournal, writeJournal } from "./journal";
import { isSeen, notebookOf, type Origin, recordOf, type Revision } from "./record";

/** A state of a notebook that is not wholly in the database yet. It is held until it is. */
export interface Draft extends JournalEntry {
  files: Map<string, Blob>;
  /** Why the last try failed. */
  problem?: string;
}

export interface Stored extends Bundle {
  id: string;
  seen: Revision[];
  isDraft: boolean;
  origin?: Origin;
}

let drafts: Draft[] = [];
let queue = Promise.resolve();
let onSettled: (draft: Draft) => void;
const storedKeys = new Set<string>();
/** A file that did not fit is not written again on every edit. */
const refusedFiles = new Map<string, unknown>();

/** Carries the id of each record that changes to the other tabs. */
export const otherTabs = new BroadcastChannel("scalebook-notebooks");

export function heldDrafts(): readonly Draft[] {
  return drafts;
}

function dropDrafts(isDropped: (draft: Draft) => boolean): void {
  for (const { record } of drafts.filter(isDropped)) clearJournal(record.revision);
  drafts = drafts.filter((draft) => !isDropped(draft));
}

export function describeFailure(error: unknown): string {
  if (error instanceof UserError) return error.message;
  const { name, message } = error as Error;
  if (name === "QuotaExceededError")
    return "This browser's storage is full. Delete notebooks that you no longer need, under Open.";
  return `This browser does not let Scalebook use its storage (${message || name}).`;
}

/** Failing to tidy up harms nothing, and it is tried again later. */
export function tidyFiles(): Promise<void> {
  const awaited = [...drafts, ...readJournal()].flatMap(({ record }) => record.fileKeys);
  return deleteUnusedFiles(awaited).catch(() => undefined);
}

async function storeFile(key: string, blob: Blob): Promise<void> {
  if (refusedFiles.has(key)) throw refusedFiles.get(key);
  if (!(await readFile(key))) {
    storedKeys.delete(key);
    const copy = await ownCopy(blob);
    await tidyFiles();
    await writeFile(key, copy).catch((error) => {
      refusedFiles.set(key, error);
      throw error;
    });
  }
  storedKeys.add(key);
}

async function commit(draft: Draft): Promise<void> {
  try {
    draft.record.id = await writeRecord(draft.record, draft.seen);
    for (const [key, blob] of draft.files) await storeFile(key, blob);
    dropDrafts((other) => other === draft);
    otherTabs.postMessage(draft.record.id);
  } catch (error) {
    draft.problem = describeFailure(error);
    writeJournal(draft);
  }
  onSettled(draft);
}

/** Resolves when every draft so far has been stored, or has failed. */
export function commitDrafts(): Promise<void> {
  return (queue = queue.then(async () => {
    for (const draft of drafts) if (!draft.problem && drafts.includes(draft)) await commit(draft);
  }));
}

export function addDraft(draft: Draft): Promise<void> {
  const known = [...draft.seen, draft.record.revision];
  dropDrafts(({ record }) => isSeen(record.revision, known));
  drafts = [...drafts, draft];
  return commitDrafts();
}

/** Stores a notebook that is not the open one. Without `seen` it replaces nothing. */
export function storeTitled(
  id: string,
  { notebook, files, origin }: Bundle & { origin?: Origin },
  title: string,
  seen: Revision[] = [],
): Promise<void> {
  const record = recordOf(id, { writer: newId(), count: 1 }, { ...notebook, title }, origin);
  return addDraft({ record, seen, files });
}

export async function deleteStored(id: string): Promise<void> {
  await commitDrafts();
  dropDrafts(({ record }) => record.id === id);
  await deleteRecord(id);
  otherTabs.postMessage(id);
  await tidyFiles();
}

export function retryDrafts(): Promise<void> {
  refusedFiles.clear();
  for (const draft of drafts) draft.problem = undefined;
  return commitDrafts();
}

/** False when closing the page now would lose something all the same. */
export function journalDrafts(): boolean {
  return drafts
    .map((draft) => writeJournal(draft) && [...draft.files.keys()].every((key) => storedKeys.has(key)))
    .every(Boolean);
}

/** Takes up what closed pages left unfinished. `listener` hears of each draft that is stored or fails. */
export function startDrafts(listener: (draft: Draft) => void): Promise<void> {
  onSettled = listener;
  drafts = readJournal().map((entry) => ({ ...entry, files: new Map() }));
  return commitDrafts();
}

export async function readFiles(keys: readonly string[]): Promise<Map<string, Blob>> {
  const files = new Map<string, Blob>();
  for (const key of keys) {
    const blob = await readFile(key);
    if (!blob) continue;
    files.set(key, blob);
    storedKeys.add(key);
  }
  return files;
}

/** The newest state of a notebook, stored or held. Rejects when it is damaged or newer. */
export async function readStored(id: string): Promise<Stored | undefined> {
  const draft = drafts.findLast(({ record }) => record.id === id);
  const record = draft?.record ?? (await readRecord(id));
  if (!record) return undefined;
  const notebook = await notebookOf(record);
  const reading = readFiles(record.fileKeys);
  // A draft has to open even when the database does not.
  const files = draft ? new Map([...(await reading.catch(() => [])), ...draft.files]) : await reading;
  return {
    id,
    notebook,
    files,
    seen: [...(draft?.seen ?? []), record.revision],
    isDraft: Boolean(draft),
    origin: record.origin,
  };
}
