import { type DataFile, type LoadedTable, readTable } from "../io/read";
import type { ImportOptions } from "../notebook/import-options";
import { findSample } from "../notebook/samples";
import type { DataCell, DataSource } from "../notebook/schema";
import { UserError } from "../problems";
import type { Task } from "../task";
import { quoted } from "../wording";

/** Where a host keeps the bytes that a notebook refers to. */
export interface DataStore {
  file(key: string): Blob | undefined;
  sample(name: string): Promise<Blob>;
}

export async function openSource(source: DataSource, store: DataStore): Promise<DataFile> {
  const { name } = source;
  if (source.kind === "sample") {
    // Only listed names are fetched, so a stranger's notebook cannot choose an address or a path.
    if (!findSample(name)) throw new UserError(`There is no sample ${quoted(name)}. Choose another table.`);
    return { name, blob: await store.sample(name) };
  }
  const blob = store.file(source.key);
  if (!blob)
    throw new UserError(
      `This notebook was made with ${quoted(name)}, which did not come with it. Choose that file to go on.`,
    );
  return { name, blob };
}

/** Options that give a second file the column types of the first, so that "007" is text in both. */
export function typedLike({ decided }: LoadedTable, options: ImportOptions): ImportOptions {
  return { ...options, types: Object.fromEntries(decided.columns.map(({ name, type }) => [name, type])) };
}

/** Turns a data cell into its table, and remembers the last so that an unchanged cell is not read again. */
export class DataLoader {
  private last?: { key: string; loaded: LoadedTable };

  async load(cell: DataCell & { source: DataSource }, store: DataStore, task: Task): Promise<LoadedTable> {
    const key = JSON.stringify([cell.source, cell.options ?? {}]);
    if (this.last?.key !== key) {
      this.last = {
        key,
        loaded: await readTable(await openSource(cell.source, store), cell.options ?? {}, task),
      };
    }
    return this.last.loaded;
  }
}
