import { pack } from "../../engine/notebook/bundle";
import { UserError } from "../../engine/problems";
import { download, fileStem } from "../common/download";
import { edit, newId } from "../store/notebook";
import { FIRST_LESSON, lessonOpener, openWith } from "../store/open";
import { flush, openId, tryAgain } from "./autosave";
import { deleteStored, readFiles, readStored, type Stored, storeTitled } from "./drafts";
import { type Entry, type StoredRecord, UNTITLED } from "./record";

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
  if (id === openId()) await openWith(lessonOpener(FIRST_LESSON), { isInPlace: true });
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
