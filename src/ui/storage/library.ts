import { sourcesOf } from "../../cells/kinds";
import { pack } from "../../engine/notebook/bundle";
import { type Notebook, stageCellsOf } from "../../engine/notebook/schema";
import { UserError } from "../../engine/problems";
import { countOf } from "../../engine/wording";
import { download, fileStem } from "../common/download";
import { edit, newId } from "../store/notebook";
import { FIRST_LESSON, openLesson } from "../store/open";
import { flush, openId, tryAgain } from "./autosave";
import { readRecords } from "./database";
import {
  deleteStored,
  describeFailure,
  heldDrafts,
  readFiles,
  readStored,
  type Stored,
  storeTitled,
} from "./drafts";
import { notebookOf, type StoredRecord, titleOf, UNTITLED } from "./record";

export interface Entry {
  record: StoredRecord;
  title: string;
  summary?: string;
  /** Why it cannot be opened. */
  refusal?: string;
  isUnsaved: boolean;
}

export interface Library {
  entries: Entry[];
  problem?: string;
}

function summarize(notebook: Notebook): string {
  const table = sourcesOf(notebook)[0]?.name ?? "No table";
  return `${table}, ${countOf(stageCellsOf(notebook).length, "stage")}`;
}

async function entryOf(record: StoredRecord): Promise<Entry> {
  const isUnsaved = heldDrafts().some((draft) => draft.record === record && draft.problem);
  const entry = { record, title: titleOf(record), isUnsaved };
  try {
    return { ...entry, summary: summarize(await notebookOf(record)) };
  } catch (error) {
    return { ...entry, refusal: describeFailure(error) };
  }
}

/** Newest first, with the notebooks that could not be stored among them. */
export async function readLibrary(): Promise<Library> {
  flush();
  let problem: string | undefined;
  const held = heldDrafts().map(({ record }) => record);
  const stored = await readRecords().catch((error) => void (problem = describeFailure(error)));
  const newest = new Map([...(stored ?? []), ...held].map((record) => [record.id, record]));
  const records = [...newest.values()].sort((a, b) => (b.savedAt || 0) - (a.savedAt || 0));
  return { entries: await Promise.all(records.map(entryOf)), problem };
}

async function read(id: string): Promise<Stored> {
  flush();
  const stored = await readStored(id);
  if (!stored) throw new UserError("That notebook has been deleted in another tab.");
  return stored;
}

export async function rename(id: string, title: string): Promise<void> {
  if (id === openId()) return edit((notebook) => ({ ...notebook, title }));
  const stored = await read(id);
  await storeTitled(id, stored, title, stored.seen);
}

export async function duplicate(id: string): Promise<void> {
  const stored = await read(id);
  await storeTitled(newId(), stored, `${stored.notebook.title || UNTITLED} (copy)`);
}

export async function remove(id: string): Promise<void> {
  if (id === openId()) await openLesson(FIRST_LESSON);
  await deleteStored(id);
  // There may be room now for what did not fit.
  await tryAgain();
}

/** The notebook's text with its data put back inside, or as much as can be made out. */
async function rescuedText(record: StoredRecord): Promise<string> {
  if (typeof record.text !== "string") return JSON.stringify(record);
  try {
    const document = JSON.parse(record.text);
    const packed = [...(await readFiles(record.fileKeys))].map(async ([key, blob]) => [
      key,
      await pack(blob),
    ]);
    if (packed.length === 0) return record.text;
    return JSON.stringify({ ...document, files: Object.fromEntries(await Promise.all(packed)) });
  } catch {
    return record.text;
  }
}

export async function downloadRefused({ record, title }: Entry): Promise<void> {
  const blob = new Blob([await rescuedText(record)], { type: "application/json" });
  download(blob, `${fileStem(title)}.scalebook.json`);
}
