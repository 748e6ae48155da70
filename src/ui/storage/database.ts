import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import { isSeen, RECORD_VERSION, type Revision, type StoredRecord } from "./record";

interface Schema extends DBSchema {
  notebooks: { key: string; value: StoredRecord };
  /** The bytes under a key never change, so they are written once and copies of a notebook share them. */
  files: { key: string; value: Blob | ArrayBuffer };
}

/** A browser that is stuck on the database must not keep the page empty. */
const OPEN_WITHIN_MS = 10_000;

let connection: Promise<IDBPDatabase<Schema>> | undefined;

function forgetConnection(): void {
  connection = undefined;
}

function database(): Promise<IDBPDatabase<Schema>> {
  connection ??= new Promise((resolve, reject) => {
    setTimeout(() => reject(new Error("it does not answer")), OPEN_WITHIN_MS);
    // No version is named, so a database that a later release has extended still opens.
    openDB<Schema>("scalebook", undefined, {
      upgrade(created) {
        created.createObjectStore("notebooks", { keyPath: "id" });
        created.createObjectStore("files");
      },
      blocking(_current, _wanted, event) {
        (event.target as IDBDatabase).close();
        forgetConnection();
      },
      terminated: forgetConnection,
    }).then(resolve, reject);
  });
  connection.catch(forgetConnection);
  return connection;
}

export async function readRecord(id: string): Promise<StoredRecord | undefined> {
  return (await database()).get("notebooks", id);
}

export async function hasRecords(): Promise<boolean> {
  return (await (await database()).count("notebooks")) > 0;
}

export async function readRecords(): Promise<StoredRecord[]> {
  return (await database()).getAll("notebooks");
}

/**
 * Never replaces a revision that the writer has not seen: the record then goes under another id, which is returned.
 * Writing the same record twice is harmless.
 */
export async function writeRecord(record: StoredRecord, seen: readonly Revision[]): Promise<string> {
  const { store, done } = (await database()).transaction("notebooks", "readwrite");
  const { writer, count } = record.revision;
  const write = async (): Promise<string> => {
    for (const id of [record.id, writer, `${writer}-${count}`]) {
      const stored = await store.get(id);
      if (stored?.revision && isSeen(record.revision, [stored.revision])) return id;
      if (
        stored &&
        !(stored.version <= record.version && isSeen(stored.revision, [...seen, record.revision]))
      )
        continue;
      await store.put({ ...record, id });
      return id;
    }
    throw new Error("other tabs keep changing the notebook");
  };
  const [id] = await Promise.all([write(), done]);
  return id;
}

export async function deleteRecord(id: string): Promise<void> {
  await (await database()).delete("notebooks", id);
}

export async function readFile(key: string): Promise<Blob | undefined> {
  const stored = await (await database()).get("files", key);
  if (stored instanceof ArrayBuffer) return new Blob([stored]);
  return stored instanceof Blob ? stored : undefined;
}

export async function writeFile(key: string, blob: Blob): Promise<void> {
  const opened = await database();
  try {
    await opened.put("files", blob, key);
  } catch (error) {
    // In a private window, WebKit stores bytes but no Blob.
    if ((error as Error).name !== "UnknownError") throw error;
    await opened.put("files", await blob.arrayBuffer(), key);
  }
}

/**
 * A record is written before its files, so a file on its way in always counts as used.
 * A tab that undoes its way back to a deleted file still holds the bytes, and stores them again.
 */
export async function deleteUnusedFiles(alsoUsed: readonly string[]): Promise<void> {
  const transaction = (await database()).transaction(["notebooks", "files"], "readwrite");
  const sweep = async (): Promise<void> => {
    const records = await transaction.objectStore("notebooks").getAll();
    // There is no telling which files such a record needs.
    if (records.some(({ version, fileKeys }) => version !== RECORD_VERSION || !Array.isArray(fileKeys)))
      return;
    const used = new Set([...alsoUsed, ...records.flatMap(({ fileKeys }) => fileKeys)]);
    const files = transaction.objectStore("files");
    for (const key of await files.getAllKeys()) if (!used.has(key)) await files.delete(key);
  };
  await Promise.all([sweep(), transaction.done]);
}
