import type { Revision, StoredRecord } from "./record";
import { withStorage } from "./web-storage";

// A page that is closing may never finish a database write, but localStorage is written at once.

export interface JournalEntry {
  record: StoredRecord;
  /** The revisions that `record` grew from, which it may replace. */
  seen: Revision[];
}

const PREFIX = "scalebook-draft:";

/** False when storage is forbidden or full. */
export function writeJournal({ record, seen }: JournalEntry): boolean {
  const write = (storage: Storage): true => {
    storage.setItem(PREFIX + record.revision.writer, JSON.stringify({ record, seen }));
    return true;
  };
  return withStorage("localStorage", write) ?? false;
}

function readEntry(key: string): JournalEntry | undefined {
  return withStorage("localStorage", (storage) => {
    const entry: JournalEntry = JSON.parse(storage.getItem(key)!);
    const { record, seen } = entry;
    const isWhole = typeof record.id === "string" && Array.isArray(record.fileKeys) && Array.isArray(seen);
    return isWhole && key === PREFIX + record.revision.writer ? entry : undefined;
  });
}

/** Every tab's entries, oldest first. */
export function readJournal(): JournalEntry[] {
  return (withStorage("localStorage", Object.keys) ?? [])
    .flatMap((key) => (key.startsWith(PREFIX) && readEntry(key)) || [])
    .sort((a, b) => a.record.savedAt - b.record.savedAt);
}

/** Leaves an entry that the same writer made after `revision`. */
export function clearJournal({ writer, count }: Revision): void {
  const entry = readEntry(PREFIX + writer);
  if (entry && entry.record.revision.count <= count)
    withStorage("localStorage", (storage) => storage.removeItem(PREFIX + writer));
}
