import { countOf, quoted, quotedList } from "../../wording";
import type { LoadedTable } from "../decisions";
import { assertBytes } from "../limits";
import type { Reading } from "../reading";
import { type Entry, isDeltaLog, isPartFile, mayHoldTable, rankTables, tableFolderOf } from "./entries";
import { readPartFiles } from "./part-files";
import type { ReadBlob } from "./text-parts";

const IN_ORDER = new Intl.Collator("en", { numeric: true });

function sizeOf(entries: Entry[]): number {
  return entries.reduce((sum, { size }) => sum + size, 0);
}

/** Each folder of part files, the largest first. */
function partFolders(entries: Entry[]): Entry[][] {
  const folders = new Map<string, Entry[]>();
  for (const entry of entries.toSorted((a, b) => IN_ORDER.compare(a.path, b.path))) {
    const folder = tableFolderOf(entry.path);
    if (!folders.has(folder)) folders.set(folder, []);
    folders.get(folder)!.push(entry);
  }
  return [...folders.values()].sort((a, b) => sizeOf(b) - sizeOf(a));
}

/** The one file to read, or the part files that are one table. */
function chooseTable(entries: Entry[], reading: Reading): Entry[] {
  if (entries.some(({ path }) => isDeltaLog(path))) {
    throw reading.refusal(
      "is a Delta table, whose part files may hold rows that were deleted. Write the table as plain Parquet.",
    );
  }
  const [chosen, ...others] = [
    ...partFolders(entries.filter(({ path }) => isPartFile(path))),
    ...rankTables(entries.filter(({ path }) => !isPartFile(path))).map((entry) => [entry]),
  ];
  if (!chosen)
    throw reading.refusal("is an archive with no table in it. Choose a CSV, Excel, JSON or Parquet file.");
  assertBytes(reading.fileName, sizeOf(chosen), "unpacks to");
  const nameOf = ([{ path }]: Entry[]): string => (isPartFile(path) && tableFolderOf(path)) || path;
  if (others.length > 0 && !reading.options.combine) {
    const what = chosen.length > 1 ? countOf(chosen.length, "part file") : quoted(chosen[0].path);
    const place = chosen.length > 1 && tableFolderOf(chosen[0].path);
    reading.notice(
      "warning",
      `Read ${what}${place ? ` in ${quoted(place)}` : ""}, and left out ${quotedList(others.map(nameOf))}. To read another table, open it by itself.`,
      { label: "Read them all as one table", importOptions: { combine: true } },
    );
  }
  return chosen;
}

/** In the order of their names. A folder that all of them are in is left out of those. */
async function readAll(entries: Entry[], reading: Reading, readBlob: ReadBlob): Promise<LoadedTable> {
  const tables = entries
    .filter(({ path }) => mayHoldTable(path))
    .sort((a, b) => IN_ORDER.compare(a.path, b.path));
  assertBytes(reading.fileName, sizeOf(tables), "unpacks to");
  const folder = tables[0].path.replace(/[^/]*$/, "");
  const cut = tables.every(({ path }) => path.startsWith(folder)) ? folder.length : 0;
  const pieces = tables.map(({ path, open }) => ({
    name: path.slice(cut),
    read: async (own: Reading) => readBlob(await open(), own),
  }));
  return (await import("../combine")).combine(pieces, "file", reading);
}

export async function readEntries(
  entries: Entry[],
  reading: Reading,
  readBlob: ReadBlob,
): Promise<LoadedTable> {
  const chosen = chooseTable(entries, reading);
  if (reading.options.combine) return readAll(entries, reading, readBlob);
  return isPartFile(chosen[0].path)
    ? readPartFiles(chosen, reading, readBlob)
    : readBlob(await chosen[0].open(), reading);
}
