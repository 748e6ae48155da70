import { flush } from "./autosave";
import { readRecords } from "./database";
import { describeFailure, heldDrafts } from "./drafts";
import { type Entry, notebookOf, type StoredRecord, titleOf } from "./record";

export interface Library {
  entries: Entry[];
  problem?: string;
}

async function entryOf(record: StoredRecord): Promise<Entry> {
  const isUnsaved = heldDrafts().some((draft) => draft.record === record && draft.problem);
  const entry = { record, title: titleOf(record), isUnsaved };
  try {
    return { ...entry, notebook: await notebookOf(record) };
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
