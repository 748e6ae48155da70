import { fileSourcesOf } from "../../engine/notebook/bundle";
import type { Notebook } from "../../engine/notebook/schema";
import { UserError } from "../../engine/problems";
import { quoted } from "../../engine/wording";

export const RECORD_VERSION = 1;
export const UNTITLED = "Untitled notebook";

/** Each opening of a notebook is a writer of its own, and counts its saves. */
export interface Revision {
  writer: string;
  count: number;
}

/** Where a notebook came from. It belongs to the record, so it is not passed on in a file or a link. */
export interface Origin {
  kind: "lesson" | "link" | "file" | "new";
  /** A lesson's name, a file's name, or a link's checksum. */
  key?: string;
  /** When it was opened. */
  at: number;
}

export function originNow(kind: Origin["kind"], key?: string): Origin {
  return { kind, key, at: Date.now() };
}

/** What comes out of storage may be damaged or newer. Trust only its `id` until `notebookOf` has passed it. */
export interface StoredRecord {
  id: string;
  version: number;
  revision: Revision;
  savedAt: number;
  fileKeys: string[];
  origin?: Origin;
  /** The notebook's JSON, without `files`. */
  text: string;
}

/** A record as the lists show it. */
export interface Entry {
  record: StoredRecord;
  title: string;
  notebook?: Notebook;
  /** Why it cannot be opened. */
  refusal?: string;
  isUnsaved: boolean;
}

export function recordOf(id: string, revision: Revision, notebook: Notebook, origin?: Origin): StoredRecord {
  return {
    id,
    version: RECORD_VERSION,
    revision,
    savedAt: Date.now(),
    fileKeys: fileSourcesOf(notebook).map(({ key }) => key),
    origin,
    text: JSON.stringify(notebook),
  };
}

/** Whether a writer that has `seen` these revisions already holds everything in `revision`. */
export function isSeen(revision: Revision | undefined, seen: readonly Revision[]): boolean {
  return seen.some(({ writer, count }) => writer === revision?.writer && count >= revision.count);
}

/** Works on damaged records too, so that they can be told apart. */
export function titleOf({ text }: StoredRecord): string {
  try {
    const { title } = JSON.parse(text);
    return typeof title === "string" && title.trim() ? title : UNTITLED;
  } catch {
    return "Unreadable notebook";
  }
}

export async function notebookOf(record: StoredRecord): Promise<Notebook> {
  const { version, text, revision, fileKeys } = record;
  const name = quoted(titleOf(record));
  if (version > RECORD_VERSION)
    throw new UserError(`${name} was stored by a newer Scalebook. Update Scalebook to open it.`);
  const isWhole = typeof text === "string" && typeof revision?.writer === "string" && Array.isArray(fileKeys);
  if (version !== RECORD_VERSION || !isWhole)
    throw new UserError(`${name} is damaged in this browser's storage.`);
  const { parseNotebook } = await import("../../engine/notebook/parse");
  return parseNotebook(text, name);
}
